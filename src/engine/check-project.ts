import { RuleSettings, type RuleSelection } from '../config/rule-settings.ts';
import { changedSince } from './changed-since.ts';
import { checkFiles } from './check-files.ts';
import type { Report } from './finding.ts';
import type { ProjectRequest, SurveyedProject } from './open-project.ts';

export interface CheckRequest extends ProjectRequest, RuleSelection {
  /** A git revision: report only on the files that differ from it. */
  readonly changedSince?: string;
}

/** Every finding that no comment silences. A run on the very same inputs as the last takes them from the cache. */
export async function checkProject(surveyed: SurveyedProject, request: CheckRequest): Promise<Report> {
  const { config, survey } = surveyed;
  const { rules, select, ignore, monitor } = request;
  // The survey does not cover git's history, and rules can be timed only by running them.
  const isReusable = request.changedSince === undefined && !monitor?.ruleRan;
  const key = JSON.stringify([config.identity, rules.map(({ id }) => id), select, ignore]);
  const recalled = isReusable ? survey.recall(key) : undefined;
  if (recalled !== undefined) return JSON.parse(recalled) as Report;

  const opened = await surveyed.open();
  const isChanged = await changedSince(request.changedSince, opened.workspace.input.root);
  // git cannot see an unsaved buffer.
  const isWanted = (path: string): boolean => request.overlays?.has(path) || isChanged(path);
  const report = checkFiles(opened, isWanted, new RuleSettings(rules, config, request), monitor);
  if (isReusable && report.failures.every(({ stack }) => !stack)) survey.remember(key, JSON.stringify(report));
  return report;
}
