import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Config } from '../config/config.ts';
import { findGoverningFile, type SearchOrigin } from '../config/find-upward.ts';
import { relativePath } from '../relative-path.ts';
import { absolute, isWithin } from '../workspace/paths.ts';
import { isSelected, type RuleSelection } from '../config/rule-settings.ts';
import { entryKey, readBaselineFile, type BaselineEntry } from './baseline-file.ts';
import type { Report, ReportedFinding } from './finding.ts';

const BASELINE_NAME = '.rblint-baseline.json';

export interface BaselineRequest extends SearchOrigin {
  /** A baseline file, `false` for none, or undefined for the nearest. */
  readonly baseline?: string | false;
  /** The run is to write the baseline, so a named one need not exist yet. */
  readonly updatesBaseline?: boolean;
}

/** The findings that a team has accepted for now. */
export class Baseline {
  constructor(
    /** Where it is, or would be written. */
    readonly path: string,
    private readonly entries: readonly BaselineEntry[],
  ) {}

  /** Each entry takes out as many findings as it counts, and no more. */
  filter(report: Report): Report {
    if (this.entries.length === 0) return report;
    const allowance = new Map([...merged(this.entries)].map(([key, { count }]) => [key, count]));
    const findings = report.findings.filter((finding) => {
      const key = entryKey(this.entryFor(finding));
      const left = allowance.get(key) ?? 0;
      allowance.set(key, left - 1);
      return left <= 0;
    });
    return { ...report, findings, baselined: report.findings.length - findings.length };
  }

  /** The report's findings, with the entries of those files and rules that the run did not look at. */
  updatedWith(report: Report, selection: RuleSelection): BaselineEntry[] {
    const checked = new Set(report.paths.map((path) => path.normalize()));
    for (const { path } of report.failures) checked.delete(path.normalize());
    const kept = this.entries.filter((entry) => {
      const path = absolute(dirname(this.path), entry.path);
      return checked.has(path.normalize()) ? !isSelected(entry.rule, selection) : existsSync(path);
    });
    const found = report.findings.filter(({ path }) => checked.has(path.normalize()));
    return [...merged([...kept, ...found.map((finding) => this.entryFor(finding))]).values()];
  }

  private entryFor({ path, rule, anchor }: ReportedFinding): BaselineEntry {
    return { path: relativePath(dirname(this.path), path), rule, ...anchor, count: 1 };
  }
}

export function openBaseline(request: BaselineRequest, config: Config, root: string): Baseline {
  const { cwd, baseline: named } = request;
  const found = typeof named === 'string' ? absolute(cwd, named) : findGoverningFile(BASELINE_NAME, request);
  const path = found ?? absolute(homeOfNewBaseline(cwd, config, root), BASELINE_NAME);
  const isEmpty = named === false || found === undefined || (request.updatesBaseline && !existsSync(path));
  return new Baseline(path, isEmpty ? [] : readBaselineFile(path, relativePath(cwd, path)));
}

/** A folder from which later runs will find it, whichever paths they name. */
function homeOfNewBaseline(cwd: string, config: Config, root: string): string {
  if (config.folder !== undefined && isWithin(config.folder, root)) return config.folder;
  return isWithin(cwd, root) && !existsSync(`${root}/.git`) ? cwd : root;
}

function merged(entries: readonly BaselineEntry[]): Map<string, BaselineEntry> {
  const byKey = new Map<string, BaselineEntry>();
  for (const entry of entries) {
    const key = entryKey(entry);
    byKey.set(key, { ...entry, count: entry.count + (byKey.get(key)?.count ?? 0) });
  }
  return byKey;
}
