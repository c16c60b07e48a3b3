import type { ConstantEntry, MethodEntry, Mixin, Namespace } from '../graph/namespace.ts';
import { chainOf } from './ancestors.ts';
import { openedBy, type Program, type Project } from './project.ts';

/** Whether the entry may end up in any class: its own target cannot be told, or that of a mixin of its module. */
export function hasUnknownTarget(entry: MethodEntry | ConstantEntry, program: Program): boolean {
  if (entry.owner.subject === program.project.graph.anywhere) return program.seesSite(entry);
  return isMixedInBlindly(entry.owner, program, (mixin) => !('from' in entry) || !isForUsersOnly(mixin));
}

/**
 * A hook of the project's that nothing sets off waits for the classes of its users, which are none of the project's.
 */
function isForUsersOnly({ scope: { file, table } }: Mixin): boolean {
  const hook = table.replay?.hook;
  if (file.gem !== undefined || !hook || table.replay!.trigger.scope !== hook) return false;
  return openedBy(hook.parent!)?.isPassedOn === false;
}

export function isMixedInBlindly(module: Namespace, program: Program, counts?: (mixin: Mixin) => boolean): boolean {
  if (!program.project.needsProof) return false;
  return !!program.project
    .once(blindMixins)
    .get(module)
    ?.some((mixin) => program.seesSite(mixin) && (counts?.(mixin) ?? true));
}

function blindMixins({ graph: { anywhere }, programs }: Project): Map<Namespace, Mixin[]> {
  const byModule = new Map<Namespace, Mixin[]>();
  for (const mixin of [...anywhere.mixins, ...anywhere.singleton.mixins]) {
    for (const { namespace } of chainOf(mixin.module, programs.everything)) {
      if (!byModule.has(namespace)) byModule.set(namespace, []);
      byModule.get(namespace)!.push(mixin);
    }
  }
  return byModule;
}
