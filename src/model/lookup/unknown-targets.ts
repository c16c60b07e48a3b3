import type { ConstantEntry, MethodEntry, Mixin, Namespace } from '../graph/namespace.ts';
import { chainOf } from './ancestors.ts';
import type { Program, Project } from './project.ts';

/** Whether the entry may end up in any class: its own target cannot be told, or that of a mixin of its module. */
export function hasUnknownTarget(entry: MethodEntry | ConstantEntry, program: Program): boolean {
  if (entry.owner.subject === program.project.graph.anywhere) return program.seesSite(entry);
  return isMixedInBlindly(entry.owner, program);
}

export function isMixedInBlindly(module: Namespace, program: Program): boolean {
  if (!program.project.needsProof) return false;
  return !!program.project
    .once(blindMixins)
    .get(module)
    ?.some((mixin) => program.seesSite(mixin));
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
