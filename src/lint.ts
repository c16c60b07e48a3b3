import { ruleNamed } from './config/rule-names.ts';
import { openBaseline, type Baseline, type BaselineRequest } from './engine/baseline.ts';
import { selectsChange, type ChangeSelection } from './engine/changes/change-selection.ts';
import { checkProject, type CheckRequest } from './engine/check-project.ts';
import type { Report } from './engine/finding.ts';
import { surveyProject, type SurveyedProject } from './engine/open-project.ts';
import type { Survey } from './workspace/types/workspace.ts';

export interface LintRequest extends CheckRequest, ChangeSelection, BaselineRequest {
  readonly errorsOnly?: boolean;
}

export interface LintRun {
  readonly report: Report;
  /** The same before the baseline and `errorsOnly` took findings out. */
  readonly unfiltered: Report;
  readonly baseline: Baseline;
  /** A file as this run saw it. */
  readonly read: Survey['read'];
}

/** The whole pipeline: read the project, run the rules, and leave out what the user has accepted. */
export async function runLint(request: LintRequest): Promise<LintRun> {
  for (const id of [...(request.select ?? []), ...(request.ignore ?? [])]) ruleNamed(id, request.rules);
  const { surveyed, report: unfiltered, paths = request.paths } = await check(request);
  request.monitor?.phase('report');
  const baseline = openBaseline({ ...request, paths }, surveyed.config, unfiltered.root);
  const report = baseline.filter(unfiltered);
  const findings = report.findings.filter(({ severity }) => severity === 'error' || !request.errorsOnly);
  return { report: { ...report, findings }, unfiltered, baseline, read: surveyed.survey.read };
}

async function check(
  request: LintRequest,
): Promise<{ surveyed: SurveyedProject; report: Report; paths?: readonly string[] }> {
  if (selectsChange(request)) return (await import('./engine/changes/check-change.ts')).checkChange(request);
  const surveyed = await surveyProject(request);
  return { surveyed, report: await checkProject(surveyed, request) };
}
