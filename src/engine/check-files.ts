import type { RuleSettings } from '../config/rule-settings.ts';
import { notePlaceIn, recordReads } from '../model/index.ts';
import type { RemovedNames } from '../rule.ts';
import { causeOf } from '../workspace/disk/errors.ts';
import { autoloadNotices } from './autoload-notices.ts';
import { compareText, type Report, type ReportedFinding, type RunFailure } from './finding.ts';
import { locateProblems } from './locate-problems.ts';
import type { Monitor } from './monitor.ts';
import type { OpenedProject } from './open-project.ts';
import { runRules } from './run-rules.ts';
import { sourceLinesCache } from './source-lines.ts';

export interface CheckedProject extends OpenedProject {
  readonly removed?: RemovedNames;
  /** Takes what the check of each file read. To be given with every check of a project, or with none. */
  readonly reads?: Map<string, Int32Array>;
}

/** Runs the rules on each file. A file that fails is named in the report, and the others are still checked. */
export function checkFiles(
  { workspace, project, removed, reads }: CheckedProject,
  isWanted: (path: string) => boolean,
  settings: Pick<RuleSettings, 'forFile'>,
  monitor: Monitor | undefined,
): Report {
  const paths = workspace.targets.filter(isWanted);
  const findings: ReportedFinding[][] = [];
  const failures: RunFailure[] = workspace.failures
    .filter(({ path }) => isWanted(path))
    .map(({ path, cause }) => ({ path, message: cause }));
  const linesOf = sourceLinesCache(workspace.read);
  monitor?.phase('check');
  for (const [index, path] of paths.entries()) {
    const fail = (what: string, error: unknown): void => {
      failures.push({
        path,
        message: `${what}: ${causeOf(error)}`,
        stack: (error as Error | undefined)?.stack ?? String(error),
      });
    };

    const check = (): void => {
      try {
        const subject = { project, removed, file: project.codebase.fileAt(path)!, lines: () => linesOf(path) };
        const found = locateProblems(path, runRules(subject, settings.forFile(path), fail, monitor), linesOf);
        for (const place of found.flatMap(({ related }) => related)) notePlaceIn(place.path);
        findings.push(found);
      } catch (error) {
        fail('could not be checked', error);
      }
    };
    if (reads) reads.set(path, recordReads(check));
    else check();
    monitor?.progress(index + 1, paths.length);
  }
  return {
    root: workspace.root,
    paths,
    findings: findings.flat().sort(byPlace),
    failures,
    notices: [...workspace.notices, ...autoloadNotices({ workspace, project })],
    baselined: 0,
    stale: 0,
    fixed: 0,
  };
}

export function byPlace(a: ReportedFinding, b: ReportedFinding): number {
  return (
    compareText(a.path, b.path) ||
    a.line - b.line ||
    a.column - b.column ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}
