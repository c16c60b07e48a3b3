import type { Report } from './finding.ts';
import type { SurveyedProject } from './open-project.ts';
import { checkShared, type SharedCheckRequest } from './shared-check.ts';

export type CheckRequest = SharedCheckRequest;

/** Every finding that no comment silences. A run on the very same inputs as the last takes them from the cache. */
export async function checkProject(surveyed: SurveyedProject, request: CheckRequest): Promise<Report> {
  const { config, survey } = surveyed;
  const { rules, select, ignore, monitor } = request;
  // Rules can be timed only by running them.
  const isReusable = !monitor?.ruleRan;
  const key = JSON.stringify([config.identity, rules.map(({ id }) => id), select, ignore]);
  const recalled = isReusable ? survey.recall(key) : undefined;
  if (recalled !== undefined) return JSON.parse(recalled) as Report;

  const report = await checkShared(surveyed, request);
  if (isReusable && report.failures.every(({ stack }) => !stack)) survey.remember(key, JSON.stringify(report));
  return report;
}
