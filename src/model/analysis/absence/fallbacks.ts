import type { MethodEntry, Namespace } from '../../graph/namespace.ts';
import type { Project } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import { hasUnknownTarget } from '../../lookup/unknown-targets.ts';
import { bodyOf, callsIn } from '../calls.ts';
import { reaches } from '../branches/reach.ts';
import { METHOD_MISSING } from '../method-missing.ts';
import { definersOf } from './computed-names.ts';
import { isDescribed, type Lineage, type Reason } from './lineage.ts';
import { isUsedAsValue } from './mentions.ts';

/** Whether a `method_missing` among the ancestors may answer the name. */
export function doubtFromFallbacks(name: string, lineage: Lineage): Reason {
  const { project, ancestors } = lineage;
  const answers = (entry: MethodEntry, owner: Namespace): boolean => {
    const { file } = entry.scope;
    if (entry.is !== 'defined' || isDescribed(file, lineage)) return false;
    return !(file.gem !== undefined && isUniversal(owner, project)) && !passesOn(entry, name);
  };
  const owner = [...ancestors, ...definersOf(lineage)].find((each) => {
    const isLibrarys =
      each.builtinSide?.methods.has(METHOD_MISSING) && !['BasicObject', 'Exception'].includes(each.name);
    return isLibrarys || each.methods.get(METHOD_MISSING)?.some((entry) => answers(entry, each));
  });
  return owner && `${owner.label(METHOD_MISSING)} may answer it`;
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
  const isRescued = ({ fact }: typeof body): boolean => fact.is === 'protected';
  return callsIn(body).some((call) => {
    return call.at.name === 'super' && !call.scope.closest(isRescued) && reaches(call, { body, name }) === true;
  });
}
