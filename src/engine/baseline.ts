import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Config } from '../config/config.ts';
import { findGoverningFile, type SearchOrigin } from '../config/find-upward.ts';
import { isSelected, type RuleSelection } from '../config/rule-settings.ts';
import { relativePath } from '../relative-path.ts';
import { absolute, isWithin, optionalStats } from '../workspace/disk/paths.ts';
import { entryKey, readBaselineFile, type BaselineEntry } from './baseline-file.ts';
import type { Report, ReportedFinding } from './finding.ts';
import { localSpelling } from './local-spelling.ts';

export const BASELINE_NAME = '.rblint-baseline.json';

export interface BaselineRequest extends SearchOrigin, RuleSelection {
  /** A baseline file, `false` for none, or undefined for the nearest. */
  readonly baseline?: string | false;
  /** The run is to write the baseline, which may therefore be missing or empty. */
  readonly updatesBaseline?: boolean;
}

/** The findings that a team has accepted for now. */
export class Baseline {
  constructor(
    /** Where it is, or would be written. */
    readonly path: string,
    private readonly entries: readonly BaselineEntry[],
    private readonly selection: RuleSelection,
    private readonly config: Config,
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
    const covered = merged(this.entries.filter(this.coverageOf(report)));
    const stale = [...covered.keys()].reduce((sum, key) => sum + Math.max(0, allowance.get(key)!), 0);
    return { ...report, findings, baselined: report.findings.length - findings.length, stale };
  }

  /** The report's findings, with the entries of those files and rules that the run did not look at. */
  updatedWith(report: Report): BaselineEntry[] {
    const isCovered = this.coverageOf(report);
    const kept = this.entries.filter((entry) => {
      const path = absolute(dirname(this.path), entry.path);
      return !isCovered(entry) && existsSync(path) && !this.config.isExcluded(path);
    });
    const found = report.findings.map((finding) => this.entryFor(finding)).filter(isCovered);
    return [...merged([...kept, ...found]).values()];
  }

  /** Tests whether the run looked for an entry's finding. */
  private coverageOf({ paths, failures }: Report): (entry: BaselineEntry) => boolean {
    const checked = new Set(paths.map((path) => this.storedPath(path).normalize()));
    for (const { path } of failures) checked.delete(this.storedPath(path).normalize());
    return ({ path, rule }) => checked.has(path.normalize()) && isSelected(rule, this.selection);
  }

  private entryFor({ path, rule, anchor }: ReportedFinding): BaselineEntry {
    return { path: this.storedPath(path), rule, ...anchor, count: 1 };
  }

  private storedPath(path: string): string {
    return relativePath(dirname(this.path), path);
  }
}

export function openBaseline(request: BaselineRequest, config: Config, root: string): Baseline {
  const { cwd, baseline: named } = request;
  const found = named ? absolute(cwd, localSpelling(cwd, named)) : findGoverningFile(BASELINE_NAME, request);
  const path = found ?? absolute(homeOfNewBaseline(cwd, config, root), BASELINE_NAME);
  const isNew = found === undefined || (request.updatesBaseline && !optionalStats(path)?.size);
  const entries = named === false || isNew ? [] : readBaselineFile(path, relativePath(cwd, path));
  return new Baseline(path, entries, request, config);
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
