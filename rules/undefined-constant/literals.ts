import type { CallStatement } from '../../src/facts/file-facts.ts';
import { contains } from '../../src/facts/span.ts';
import type { CallValue } from '../../src/facts/value.ts';
import { camelize, lettersOf } from '../../src/libraries/words/inflection.ts';
import {
  associatedClassName,
  associationCandidates,
  ASSOCIATIONS,
  constantizedPath,
  isRouteTable,
  RECORD_CLASS,
} from '../../src/libraries/rails/class-names.ts';
import {
  controllerOf,
  hasPathOf,
  isApplicationName,
  regularPluralOf,
  ROUTES_FILE,
  setsOnlyModule,
  type RoutedController,
} from '../../src/libraries/rails/routes.ts';
import { singularsOf } from '../../src/libraries/words/word-forms.ts';
import {
  contextOf,
  descendsFrom,
  failureOf,
  isExcused,
  isLookupComplete,
  likely,
  lookupMember,
  lookupPath,
  moduleOf,
  namespaceHeldBy,
  programOf,
  Scope,
  segmentsOf,
  stepsOf,
  type Constant,
  type FailedLookup,
  type Namespace,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';

/** A class that Rails looks up from a literal, and that nothing defines. */
export interface UndefinedLiteral {
  readonly call: CallStatement;
  /** The text that names it. */
  readonly written: string;
  readonly failure: FailedLookup;
  readonly by: 'association' | 'constantize' | 'route';
}

/** Whether the change that is being judged removes what the lookup would have found. */
type Removal = (failure: FailedLookup) => boolean;

export function* undefinedLiteralsIn(file: ProjectFile, wasRemoved: Removal): Iterable<UndefinedLiteral> {
  for (const call of file.callsOf(...ASSOCIATIONS)) {
    const written = associatedClassName(call);
    const failure = written === undefined ? undefined : associationFailure(written, file.siteOf(call), wasRemoved);
    if (failure) yield { call, written: written!, failure, by: 'association' };
  }
  const calls = file.uses().namingCalls;
  for (const call of calls) {
    const site = file.siteOf(call);
    const path = constantizedPath(call);
    const route = call.receiver ? undefined : routeAt(call, calls, site);
    const full = route ? controllerPathOf(route, file) : path?.replace(/^(?!::)/, '::');
    const failure = full === undefined ? undefined : failureAt(full, site);
    if (!failure || !(isLookupComplete(failure) || wasRemoved(failure)) || isExcused(failure.site)) continue;
    yield { call, written: route?.written ?? path!, failure, by: route ? 'route' : 'constantize' };
  }
}

function failureAt(path: string, { scope, at }: Site): FailedLookup | undefined {
  const site = { scope, at: { start: at.start, end: at.end, path, scope: scope.fact.id } };
  return failureOf(stepsOf(path, [], { program: programOf(scope.file) }), site);
}

/** In a concern the model is any includer, so no namespace at all may have the name. */
function associationFailure(className: string, site: Site, wasRemoved: Removal): FailedLookup | undefined {
  const { scope } = site;
  const program = programOf(scope.file);
  const self = contextOf(scope).self;
  const model = self?.isExact && !scope.hook ? moduleOf(self, scope)?.namespace : undefined;
  const isRecord = model?.form === 'named' && descendsFrom(model, RECORD_CLASS, program);
  if (!isRecord && !(scope.hook && program.project.dependencies.usesFramework)) return undefined;
  const isAnywhere = program.project.graph.constantsNamed.has(segmentsOf(className).at(-1)!);
  if (!isRecord && isAnywhere) return undefined;
  const paths = isRecord ? associationCandidates(className, model.name) : [className.replace(/^(?!::)/, '::')];
  // All but one candidate fail as a rule, and weighing why is dear.
  if (paths.some((path) => likely(lookupPath(path, [], { program, ignoresDoubts: true })))) return undefined;
  const failures = paths.map((path) => failureAt(path, site));
  if (failures.includes(undefined)) return undefined;
  const failure = failures.at(-1)!;
  const isGone = isLookupComplete(failure) || failures.some((each) => wasRemoved(each!));
  return isGone && !isExcused(failure.site) ? failure : undefined;
}

/** Only an application's own table is followed: an engine's routes start in a module that it chooses. */
function routeAt(call: CallStatement, calls: readonly CallStatement[], { scope }: Site): RoutedController | undefined {
  const around: CallValue[] = [];
  const table = scope.closest(({ fact }) => {
    if (fact.is !== 'block') return false;
    if (isRouteTable(fact.call)) return true;
    around.unshift(calls.find(({ start, end }) => start === fact.call.start && end === fact.call.end) ?? fact.call);
    return false;
  });
  const { file } = scope;
  if (table?.fact.is !== 'block' || !file.path.endsWith(ROUTES_FILE)) return undefined;
  const { call: draw } = table.fact;
  const owner = file.uses().references.find((reference) => contains(draw, reference));
  if (!owner || !isApplicationName(owner.path) || isShadowed(call, calls, scope)) return undefined;
  return controllerOf(call, around);
}

/** An earlier route with the same path takes every request. */
function isShadowed(call: CallStatement, calls: readonly CallStatement[], scope: Scope): boolean {
  const addsToPath = ({ fact }: Scope): boolean =>
    fact.is !== 'block' || !calls.some((each) => each.start === fact.call.start && setsOnlyModule(each));
  const level = scope.closest(addsToPath)!;
  return calls.some((earlier) => earlier.start < call.start && earlier.scope === level.id && hasPathOf(earlier, call));
}

/** Inflections choose the capitals and the plural, so a constant that differs only in those is the one meant. */
function controllerPathOf({ segments, isSingular }: RoutedController, file: ProjectFile): string {
  const program = programOf(file);
  const names: string[] = [];
  let owner: Namespace | undefined = program.project.graph.object;
  for (const [index, segment] of segments.entries()) {
    const isLast = index === segments.length - 1;
    const isMeant = (name: string): boolean => {
      if (!isLast) return lettersOf(name) === lettersOf(segment);
      const stem = name.endsWith('Controller') ? lettersOf(name).slice(0, -'controller'.length) : '';
      return isSingular ? singularsOf(stem).includes(lettersOf(segment)) : stem === lettersOf(segment);
    };
    const plain = isLast ? `${camelize(isSingular ? regularPluralOf(segment) : segment)}Controller` : camelize(segment);
    const spellings: string[] = owner?.constants.has(plain)
      ? [plain]
      : [...(owner?.constants.keys() ?? [])].filter(isMeant);
    const name: string = spellings[0] ?? plain;
    const constant: Constant | undefined = owner && likely(lookupMember(owner, name, { program }));
    owner = constant && namespaceHeldBy(constant, program);
    names.push(name);
  }
  return `::${names.join('::')}`;
}
