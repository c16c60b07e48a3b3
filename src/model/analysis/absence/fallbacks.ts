import type { UntypedCall } from '../../../facts/file-facts.ts';
import { SENDS } from '../../../libraries/ruby/reflection.ts';
import type { MethodEntry, Namespace } from '../../graph/namespace.ts';
import type { Project } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import { hasUnknownTarget } from '../../lookup/unknown-targets.ts';
import type { Scope } from '../../scopes/scope.ts';
import { bodyOf, callsIn, type CallSite } from '../calls.ts';
import { reaches } from '../branches/reach.ts';
import { METHOD_MISSING } from '../method-missing.ts';
import { definersOf } from './computed-names.ts';
import { isDescribed, isWeighed, type Lineage, type Reason } from './lineage.ts';
import { isUsedAsValue } from './mentions.ts';

const HANDS_ON = new Set(['super', ...SENDS]);

/** Whether a `method_missing` among the ancestors may answer the name. */
export function doubtFromFallbacks(
  name: string,
  lineage: Lineage,
  counts: (entry: MethodEntry) => boolean = () => true,
): Reason {
  const { project, ancestors } = lineage;
  const answers = (entry: MethodEntry, owner: Namespace): boolean => {
    const { file } = entry.scope;
    if (entry.is !== 'defined' || isDescribed(file, lineage) || !isWeighed(entry, lineage) || !counts(entry))
      return false;
    // An empty one on a framework's class would break any application, and so is for a tool's own process.
    const isForTool = (): boolean => lineage.bases.has(owner.subject.name) && isEmpty(entry);
    return !(file.gem !== undefined && (isUniversal(owner, project) || isForTool())) && !passesOn(entry, name);
  };
  const owner = [...ancestors, ...definersOf(lineage)].find((each) => {
    const isLibrarys =
      each.builtinSide?.methods.has(METHOD_MISSING) && !['BasicObject', 'Exception'].includes(each.name);
    return isLibrarys || each.methods.get(METHOD_MISSING)?.some((entry) => answers(entry, each));
  });
  return owner && `${owner.label(METHOD_MISSING)} may answer it`;
}

/** The same, leaving out those that hand names to `super` or to another object, and so do not answer them all. */
export function doubtFromCatchAlls(name: string, lineage: Lineage): Reason {
  return doubtFromFallbacks(name, lineage, (entry) => {
    const body = bodyOf(entry);
    if (!body) return true;
    return ![...callsIn(body).map(({ at }) => at), ...untypedCallsIn(body)].some((call) => HANDS_ON.has(call.name));
  });
}

/** A module with a `method_missing` may go into any class that the project hands around. */
export function doubtFromUnplacedFallbacks(name: string, lineage: Lineage): Reason {
  const { project, ancestors } = lineage;
  const onUnknownTarget = project.once(fallbacksOnUnknownTargets).find((entry) => !passesOn(entry, name));
  const mayGetIt =
    onUnknownTarget &&
    lineage.side === 'instance' &&
    ancestors.some((each) => !isUniversal(each, project) && isUsedAsValue(each, project));
  return mayGetIt ? `${onUnknownTarget.owner.label(METHOD_MISSING)} goes into a class that cannot be told` : undefined;
}

function fallbacksOnUnknownTargets({ graph, programs }: Project): MethodEntry[] {
  const own = graph.methodsNamed.get(METHOD_MISSING)?.filter(({ scope }) => scope.file.gem === undefined) ?? [];
  return own.filter(
    (entry) =>
      entry.scope.table.runBy.isShared &&
      entry.owner.subject !== graph.anywhere &&
      hasUnknownTarget(entry, programs.everything),
  );
}

/** Whether a `method_missing` surely hands this name to `super`, and does so before it defines anything. */
function passesOn(entry: MethodEntry, name: string): boolean {
  const body = bodyOf(entry);
  if (!body || body.file.outline.statements.some(({ scope }) => scope === body.fact.id)) return false;
  const calls = callsIn(body);
  const isRescued = ({ fact }: Scope): boolean => fact.is === 'protected' && !onlyRaisesAgain(body, calls);
  return calls.some((call) => {
    return call.at.name === 'super' && !call.scope.closest(isRescued) && reaches(call, { body, name }) === true;
  });
}

/** Whether the method has one `rescue`, around all its body, which ends in `raise` and cannot return before that. */
function onlyRaisesAgain(body: Scope, calls: readonly CallSite[]): boolean {
  const { fact } = body;
  const clauses = new Set(calls.map(({ scope }) => scope.closest(({ parent }) => parent === body)));
  const last = calls.at(-1)!;
  const returns = fact.is === 'def' && !!fact.exits?.some(({ raises }) => !raises);
  return clauses.size === 2 && last.at.name === 'raise' && last.scope.parent === body && !returns;
}

function isEmpty(entry: MethodEntry): boolean {
  const body = bodyOf(entry);
  return !!body && callsIn(body).length === 0 && untypedCallsIn(body).length === 0;
}

function untypedCallsIn(body: Scope): UntypedCall[] {
  const { file } = body;
  return file.uses().untypedCalls.filter(({ scope }) => file.scopes.get(scope).isWithin(body));
}
