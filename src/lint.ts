import { ruleNamed, RuleSettings, type RuleSelection } from './config/rule-settings.ts';
import { openBaseline, type Baseline, type BaselineRequest } from './engine/baseline.ts';
import { changedSince } from './engine/changed-since.ts';
import { checkFiles } from './engine/check-files.ts';
import type { Report } from './engine/finding.ts';
import { openProject, type OpenedProject, type ProjectRequest } from './engine/open-project.ts';

export interface LintRequest extends ProjectRequest, RuleSelection, BaselineRequest {
  /** A git revision: report only on the files that differ from it. */
  readonly changedSince?: string;
  readonly errorsOnly?: boolean;
}

export interface LintRun {
  readonly report: Report;
  /** The same before the baseline and `errorsOnly` took findings out. */
  readonly unfiltered: Report;
  readonly opened: OpenedProject;
  readonly baseline: Baseline;
}

/** The whole pipeline: read the project, run the rules, and leave out what the user has accepted. */
export async function runLint(request: LintRequest): Promise<LintRun> {
  for (const id of [...(request.select ?? []), ...(request.ignore ?? [])]) ruleNamed(id, request.rules);
  const opened = await openProject(request);
  const settings = new RuleSettings(request.rules, opened.config, request);
  const baseline = openBaseline(request, opened);
  const { targets } = opened.workspace;
  const paths =
    request.changedSince === undefined ? targets : await changedSince(request.changedSince, targets, opened);
  const unfiltered = checkFiles(paths, opened, settings, request.monitor);
  const report = baseline.filter(unfiltered);
  const findings = report.findings.filter(({ severity }) => severity === 'error' || !request.errorsOnly);
  return { report: { ...report, findings }, unfiltered, opened, baseline };
}
