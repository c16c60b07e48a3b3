import type { Report } from './finding.ts';
import type { SurveyedProject } from './open-project.ts';
import { RenewedProject } from './renewed-project.ts';
import { checkShared, type Assignment, type SharedCheckRequest } from './shared-check.ts';
import { checkWhatChanged } from './stored-findings.ts';

export type CheckRequest = SharedCheckRequest;

/**
 * Every finding that no comment silences. A run on the very same inputs as the last takes them all from the cache, and
 * one on most of a project takes those that no edit can have changed.
 */
export async function checkProject(surveyed: SurveyedProject, request: CheckRequest): Promise<Report> {
  const { config, survey } = surveyed;
  const { rules, select, ignore, monitor } = request;
  // Rules can be timed only by running them.
  const isReusable = !monitor?.ruleRan;
  const key = JSON.stringify([config.identity, rules.map(({ id }) => id), select, ignore]);
  const recalled = isReusable ? survey.recall(key) : undefined;
  if (recalled !== undefined) return JSON.parse(recalled) as Report;

  const model = await RenewedProject.open(surveyed);
  const { targets } = model;
  const journal = isReusable && 2 * targets.length > survey.fileCount ? survey.journal(key) : undefined;
  const check = (assignment: Assignment): Promise<Report> => checkShared(surveyed, model, assignment, request);
  const report = await (journal ? checkWhatChanged(model, journal, check) : check({ targets }));
  if (isReusable && report.failures.every(({ stack }) => !stack)) survey.remember(key, JSON.stringify(report));
  return report;
}
