import type { CallStatement } from '../../src/facts/file-facts.ts';
import {
  associatedClassName,
  associationCandidates,
  ASSOCIATIONS,
  constantizedPath,
  RECORD_CLASS,
} from '../../src/libraries/rails/class-names.ts';
import {
  contextOf,
  descendsFrom,
  failureOf,
  isExcused,
  isLookupComplete,
  likely,
  lookupPath,
  moduleOf,
  programOf,
  segmentsOf,
  stepsOf,
  type FailedLookup,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';
import { controllerPathOf, routeAt } from './routes.ts';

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
  for (const call of file.uses().namingCalls) {
    const site = file.siteOf(call);
    const path = constantizedPath(call);
    const route = call.receiver ? undefined : routeAt(call, file);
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
