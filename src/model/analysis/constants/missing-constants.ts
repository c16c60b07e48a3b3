import type { Span } from '../../../facts/span.ts';
import { frameworkConstantsOf, isCommonConstantName, misspelledInFramework } from '../../../libraries/conventions.ts';
import { mayComeWithRuby } from '../../../libraries/ruby/platforms.ts';
import { isNotRunHere } from '../../../libraries/run-files.ts';
import { withConstMissing } from '../../lookup/constant-missing.ts';
import { memoized } from '../../lookup/memo.ts';
import { isForeign } from '../../lookup/origins.ts';
import { programOf, projectOf } from '../../lookup/project.ts';
import { ownFilesUsing } from '../../lookup/users.ts';
import { isTest } from '../../scopes/layout.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { hasSegment, isExcused, isOnlySwallowed, ownFilesMentioning, segmentsOf } from '../references.ts';
import { isLookupComplete } from './completeness.ts';
import { failedLookupsIn, type FailedLookup } from './failed-lookups.ts';
import { mayBeFolder } from './generated-constants.ts';
import { meantBy, type MeantConstant } from './meant-constants.ts';
import { NearMisses } from './near-misses.ts';
import { nearestAmong, nearestConstantTo } from './nearest-constant.ts';

/** A reference that finds no definition, and that the code does not expect to fail. */
export interface MissingConstant extends FailedLookup {
  /** What it plainly means, where a constant of that name exists out of reach. */
  readonly meaning: MeantConstant | undefined;
  /** Whether it is proven that nothing defines it. */
  readonly isUndefined: boolean;
  /** A `rescue` of every error takes the `NameError`. That is enough against an error, and not against a warning. */
  readonly isSwallowed?: boolean;
}

/** A name that nothing read defines or mentions, a slip away from one that resolves. */
export interface MisspelledConstant {
  readonly at: Span;
  readonly name: string;
  readonly nearest: string;
}

export function missingConstantsIn(file: ProjectFile): readonly MissingConstant[] {
  return classifiedIn(file).filter(({ isSwallowed }) => !isSwallowed);
}

function classifiedIn(file: ProjectFile): readonly MissingConstant[] {
  // Several rules ask in turn about the file that is being checked.
  const last = projectOf(file).once(newLastAnswer);
  if (last.file !== file) Object.assign(last, { missing: classify(file), file });
  return last.missing;
}

/** Those for which the proof falls short of an error. */
export function misspelledConstantsIn(file: ProjectFile): MisspelledConstant[] {
  const { graph, dependencies, codebase } = projectOf(file);
  if (isNotRunHere(file.path.slice(codebase.root.length))) return [];
  return classifiedIn(file).flatMap((missing) => {
    const { site, steps, meaning, isUndefined } = missing;
    if (meaning || isUndefined || isUnderOpenNamespace(missing)) return [];
    const inFramework = misspelledInFramework(segmentsOf(site.at.path), dependencies.frameworkVersion);
    const name = inFramework?.name ?? steps.at(-1)!.name;
    if (dependencies.maySupply(name) || dependencies.mayBeNamedAfter(name) || mayComeWithRuby(name)) return [];
    const isKnown = graph.constantsNamed.has(name) || isCommonConstantName(name);
    if (isKnown && steps.length === segmentsOf(site.at.path).length) return [];
    const nearest = inFramework ? nearestAmong(name, inFramework.siblings) : nearestConstantTo(missing);
    if (!nearest?.isPlainSlip || (isKnown && !nearest.completesPath)) return [];
    if (nearest.completesPath) return { at: site.at, name, nearest: nearest.name };
    const isMentioned = ownFilesUsing([name], projectOf(file)).some((other) => other !== file && mentions(other, name));
    return isMentioned ? [] : { at: site.at, name, nearest: nearest.name };
  });
}

/** The names beside it are no guide where most of the namespace is unread, or made on demand. */
function isUnderOpenNamespace({ site, steps }: FailedLookup): boolean {
  const { name, within } = steps.at(-1)!;
  const program = programOf(site.scope.file);
  if (!within || frameworkConstantsOf(within.name)) return false;
  const isSupplied = withConstMissing(within, name, { program, trustsGems: true }).is !== 'absent';
  return isSupplied || isForeign(within, program.project);
}

function mentions(file: ProjectFile, name: string): boolean {
  return file.uses().words.includes(name) || hasSegment(file, name);
}

function classify(file: ProjectFile): MissingConstant[] {
  const failures = failedLookupsIn(file);
  const nearMisses = failures.length > 0 ? new NearMisses(file) : undefined;
  return failures.flatMap((failure) => {
    if (isExcused(failure.site)) {
      return isOnlySwallowed(failure.site)
        ? { ...failure, meaning: undefined, isUndefined: false, isSwallowed: true }
        : [];
    }
    if (mayBeFolder(failure)) return [];
    const meaning = meantBy(failure, nearMisses!);
    const isUndefined = !meaning && isLookupComplete(failure);
    if ((isUndefined || meaning?.obstacle === 'elsewhere') && (isOptional(failure) || isMadeByTest(failure))) return [];
    return { ...failure, meaning, isUndefined };
  });
}

/** A test may hand the name to a helper that defines it for a while, as in `with_model :Cheese`. */
function isMadeByTest({ site: { scope }, steps }: FailedLookup): boolean {
  return isTest(scope.file) && scope.file.uses().words.includes(steps.at(-1)!.name);
}

/** Whether some file of the project asks `defined?` of the name, so that this code may run only where it is. */
function isOptional({ site: { scope }, steps }: FailedLookup): boolean {
  const { name } = steps.at(-1)!;
  const project = projectOf(scope.file);
  return ownFilesMentioning(steps[0]!.name, project).some((file) => probedNamesIn(file, project).includes(name));
}

const probedNamesIn = memoized((file: ProjectFile) =>
  file.uses().references.flatMap(({ path, scope }) => {
    const fact = file.scopeFact(scope);
    return fact.is === 'branch' && fact.probes === 'operand' ? segmentsOf(path) : [];
  }),
);

function newLastAnswer(): { file: ProjectFile | undefined; missing: readonly MissingConstant[] } {
  return { file: undefined, missing: [] };
}
