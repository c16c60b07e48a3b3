import type { CallFact } from '../../src/facts/file-facts.ts';
import { builtins } from '../../src/libraries/core/builtin-table.ts';
import type { BuiltinMethod, VersionSet } from '../../src/libraries/core/builtin.ts';
import { standardConstant, type StandardConstant } from '../../src/libraries/ruby/standard-constants.ts';
import {
  chainOf,
  isCore,
  isForeign,
  isInOwnFile,
  isTest,
  likely,
  likelyModuleAt,
  likelyStepsAt,
  lookupMethod,
  needsNoLoading,
  programOf,
  projectOf,
  receiverOfCall,
  segmentsOf,
  type Constant,
  type Namespace,
  type ProjectFile,
  type ReferenceSite,
  type Scope,
  type Site,
  type Step,
} from '../../src/model/index.ts';
import { mayLackGems, unrequiredFeatureOf } from './unrequired-gems.ts';

/** A name that exists only once some other file has loaded. */
export type Need = StandardNeed | ProjectNeed | GemNeed;

interface Named {
  /** `StringIO`, `Shop::Cart` or `Shop.open?`. */
  readonly name: string;
  /** Where indexed code defines it. */
  readonly definitions: readonly Site[];
}

export interface StandardNeed extends Named {
  readonly is: 'standard';
  readonly use: ReferenceSite;
  readonly constant: StandardConstant;
  /** The target versions that need a `require` for it. */
  readonly versions: VersionSet;
}

/** It is never met: nothing loads the gem. */
export interface GemNeed extends Named {
  readonly is: 'gem';
  readonly use: ReferenceSite;
  readonly feature: string;
}

export type ProjectNeed = Named &
  ({ readonly is: 'constant'; readonly use: ReferenceSite } | { readonly is: 'method'; readonly use: Site });

/** What the file's constant references and load-time calls need: first those that run as it loads, each in order. */
export function needsOf(file: ProjectFile, includesCalls: boolean): Need[] {
  const isDeferred = ({ use }: Need): number => Number(use.scope.timing === 'later');
  const needs = [...constantNeedsOf(file), ...(includesCalls ? methodNeedsOf(file) : [])];
  return needs.sort((a, b) => isDeferred(a) - isDeferred(b) || a.use.at.start - b.use.at.start);
}

/** What to `require` for a library's name. */
export function featureOf(need: Need): string | undefined {
  return need.is === 'standard' ? need.constant.feature : need.is === 'gem' ? need.feature : undefined;
}

function* constantNeedsOf(file: ProjectFile): Iterable<Need> {
  const checksGems = mayLackGems(file);
  for (const at of file.uses().references) {
    const use = { scope: file.scopes.get(at.scope), at };
    const steps = likelyStepsAt(use);
    const standard = standardNeedOf(use, steps[0]!);
    if (standard) yield standard;
    for (const { answer } of standard ? [] : steps) {
      const constant = likely(answer);
      const definitions = constant?.owner.constants.get(constant.name);
      if (!constant || !definitions || constant.builtin) continue;
      const name = constant.owner.pathOf(constant.name);
      const feature = checksGems ? unrequiredFeatureOf(definitions, projectOf(file)) : undefined;
      if (feature) yield { is: 'gem', use, name, definitions, feature };
      else if (isOnlyInOtherFiles(constant, file)) yield { is: 'constant', use, name, definitions };
    }
  }
}

function standardNameIn(path: string): string | undefined {
  const segments = segmentsOf(path);
  return [segments.slice(0, 2).join('::'), segments[0]!].find(standardConstant);
}

function standardNeedOf(use: ReferenceSite, first: Step): StandardNeed | undefined {
  const [head, inner] = segmentsOf(use.at.path) as [string, string?];
  const name = standardNameIn(use.at.path);
  if (name === undefined) return undefined;
  const { graph, dependencies } = projectOf(use.scope.file);
  const meant = likely(first.answer);
  if (meant && meant.owner !== graph.object) return undefined;
  const constant = standardConstant(name)!;
  const versions = constant.versions & dependencies.targetVersions;
  const owner = name === head ? graph.object : graph.existing(head);
  const definitions = owner?.constants.get(name === head ? head : inner!) ?? [];
  const isProjectsOwn = definitions.some(({ scope }) => scope.file.gem === undefined && !isTest(scope.file));
  return versions === 0 || isProjectsOwn ? undefined : { is: 'standard', use, name, definitions, constant, versions };
}

function isOnlyInOtherFiles({ owner, name }: Constant, file: ProjectFile): boolean {
  const entries = owner.constants.get(name)!;
  if (owner.form === 'placeholder') return false;
  if (entries.some((entry) => needsNoLoading(entry) || entry.scope.table.runBy === file)) return false;
  // The project may only reopen what a gem defines.
  const { namespace } = entries[0]!;
  return !namespace || !isForeign(namespace, projectOf(file)) || namespace.definitions.some(isInOwnFile);
}

function* methodNeedsOf(file: ProjectFile): Iterable<Need> {
  for (const at of file.uses().calls) {
    const scope = file.scopes.get(at.scope);
    const isCandidate = scope.timing !== 'later' && projectOf(file).graph.methodsNamed.has(at.name);
    const type = isCandidate ? likelyReceiverOf(at, scope) : undefined;
    const method = type && likely(lookupMethod(type, at.name, { program: programOf(file), ignoresDoubts: true }));
    if (!method?.entry || (method.entry.scope.file.gem !== undefined && !isCore(method.owner, projectOf(file))))
      continue;
    // Any ancestor's method of that name would answer in its place.
    const definitions = chainOf(type!, programOf(file)).flatMap(
      ({ namespace }) => namespace.methods.get(at.name) ?? [],
    );
    const isElsewhere = (entry: Site): boolean => entry.scope.table.runBy !== file && entry.scope.timing !== 'later';
    if (definitions.every(isElsewhere) && !hasFallback(type!, at.name, file)) {
      yield { is: 'method', use: { scope, at }, name: method.owner.label(at.name), definitions };
    }
  }
}

function likelyReceiverOf(call: CallFact, scope: Scope): Namespace | undefined {
  const { receiver } = call;
  if (receiver?.is !== 'constant') return receiverOfCall(call, scope)?.type;
  return likelyModuleAt(receiver, scope)?.singleton;
}

/** Whether Ruby itself, a library that cannot be read or a `method_missing` may answer without the project's method. */
function hasFallback(type: Namespace, name: string, file: ProjectFile): boolean {
  const ancestors = chainOf(type, programOf(file)).map(({ namespace }) => namespace);
  // What the tables know of a gem is the very method that was found in its source.
  const isRubys = (method: BuiltinMethod | undefined): boolean =>
    !!method && (method.core !== 0 || method.features.some((each) => builtins.feature(each)?.gem === undefined));
  if (ancestors.some(({ builtinSide }) => isRubys(builtinSide?.methods.get(name)))) return true;
  const own = ancestors.slice(0, ancestors.indexOf(projectOf(file).graph.object));
  return own.some(
    ({ builtin, methods, subject }) => subject.form === 'placeholder' || (!builtin && methods.has('method_missing')),
  );
}
