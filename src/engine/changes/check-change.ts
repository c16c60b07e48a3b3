import { RuleSettings, type ConfiguredRule } from '../../config/rule-settings.ts';
import { byPlace, checkFiles, type CheckedProject } from '../check-files.ts';
import type { CheckRequest } from '../check-project.ts';
import type { Report, ReportedFinding } from '../finding.ts';
import { surveyProject, type SurveyedProject } from '../open-project.ts';
import type { ChangeSelection } from './change-selection.ts';
import { dependentFiles, mentionOf } from './dependent-files.ts';
import { changedNames, projectTexts } from './edits.ts';
import { formerVersions, type FormerVersion } from './former-version.ts';
import { mayBeRead, readChange, type Change } from './read-change.ts';
import { constantsOfRemovedGems, isLock } from './removed-gems.ts';
import { namesRemovedBetween } from './removed-names.ts';

const CAUSED_NOTE = 'this code is unchanged, and had no such error before the change';

/** All findings of the files that a change edits, and the errors that it causes in the others. */
export async function checkChange(
  given: CheckRequest & ChangeSelection,
): Promise<{ surveyed: SurveyedProject; report: Report; paths: readonly string[] }> {
  const change = readChange(given);
  const request = { ...given, ...change.reading };
  const surveyed = await surveyProject(request);
  const matters = (path: string): boolean => mayBeRead(path) || surveyed.config.isIncluded(path);
  if (!change.paths.some((path) => matters(path) || isLock(path)) && !given.overlays?.size)
    return { surveyed, report: emptyReport(change), paths: request.paths };

  const now = await surveyed.open();
  const settings = new RuleSettings(request.rules, surveyed.config, request);
  const errorRules = { forFile: (path: string): ConfiguredRule[] => settings.forFile(path).map(withoutWarnings) };
  const errorsIn = (version: CheckedProject, paths: ReadonlySet<string>): Report =>
    checkFiles(version, (path) => paths.has(path), errorRules, undefined);

  const versions = formerVersions(change, request, (path) => matters(path) || !!now.project.codebase.fileAt(path));
  const names = await changedNames(versions, now);
  const texts = projectTexts(now);
  // A former version costs a second model, so it is opened only to settle something that was found.
  const lost = mentionOf(names.removed);
  const isLossFelt = names.removed.size > 0 && texts.paths.some((path) => lost.test(texts.textOf(path)));
  const removed = isLossFelt ? await namesRemovedBetween(versions, now) : undefined;
  const report = checkFiles({ ...now, removed }, change.isWanted, settings, request.monitor);

  const lostGems = constantsOfRemovedGems(change);
  const dependents = [
    ...(names.isEmpty ? [] : dependentFiles(names, texts)),
    ...(lostGems ? texts.paths.filter((path) => lostGems.test(texts.textOf(path))) : []),
  ];
  const others = dependents.filter((path) => !change.isWanted(path) && !change.isEdited(path));
  const elsewhere = errorsIn({ ...now, removed }, new Set(others));
  const ofLostGems = elsewhere.findings.filter(
    ({ excerpt }) => lostGems?.exec((excerpt.marked + excerpt.after).replace(/^::/, ''))?.index === 0,
  );
  const rest = elsewhere.findings.filter((finding) => !ofLostGems.includes(finding));
  const caused = [...ofLostGems, ...(await newSince(versions, rest, errorsIn))];
  const findings = [...report.findings, ...caused.map(asCaused)].sort(byPlace);
  const failures = [...report.failures, ...elsewhere.failures.filter(({ stack }) => stack)];
  const notices = [...(report.notices ?? []), ...change.notices(findings), ...versions.flatMap((it) => it.notices)];
  return { surveyed, report: { ...report, findings, failures, notices }, paths: request.paths };
}

/** The errors that no former version had. */
async function newSince(
  versions: readonly FormerVersion[],
  errors: readonly ReportedFinding[],
  errorsIn: (version: CheckedProject, paths: ReadonlySet<string>) => Report,
): Promise<readonly ReportedFinding[]> {
  let left = errors;
  for (const version of versions) {
    if (left.length === 0) break;
    const older = errorsIn(await version.open(), new Set(left.map(({ path }) => path))).findings;
    const known = new Set(older.map(placeOf));
    left = left.filter((finding) => !known.has(placeOf(finding)));
  }
  return left;
}

function withoutWarnings(configured: ConfiguredRule): ConfiguredRule {
  return configured.level === 'error' ? configured : { ...configured, level: 'off' };
}

/** An older error may change its rule or its words, and in a merge its line. */
function placeOf({ path, anchor, excerpt }: ReportedFinding): string {
  return JSON.stringify([path, anchor, excerpt.before.trimStart()]);
}

/** `--fix` must not rewrite a file that is no part of the change. */
function asCaused(finding: ReportedFinding): ReportedFinding {
  return { ...finding, notes: [...finding.notes, CAUSED_NOTE], fix: undefined };
}

function emptyReport({ repository }: Change): Report {
  return { root: repository.top, paths: [], findings: [], failures: [], baselined: 0, stale: 0, fixed: 0 };
}
