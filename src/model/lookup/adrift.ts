import type { ConstantEntry, MethodEntry, Mixin, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { Project } from '../project.ts';
import { chainOf } from './ancestors.ts';

/** Whether the entry may end up in any class: its own target cannot be told, or that of a mixin of its module. */
export function isAdrift(entry: MethodEntry | ConstantEntry, program: Program): boolean {
  if (entry.owner.subject === program.project.namespaces.anywhere) return program.seesSite(entry);
  return isMixedInBlindly(entry.owner, program);
}

export function isMixedInBlindly(module: Namespace, program: Program): boolean {
  if (!program.project.isLinked) return false;
  return !!program.project
    .once(blindMixins)
    .get(module)
    ?.some((mixin) => program.seesSite(mixin));
}

function blindMixins({ namespaces: { anywhere }, programs }: Project): Map<Namespace, Mixin[]> {
  const byModule = new Map<Namespace, Mixin[]>();
  for (const mixin of [...anywhere.mixins, ...anywhere.singleton.mixins]) {
    for (const { namespace } of chainOf(mixin.module, programs.everything)) {
      if (!byModule.has(namespace)) byModule.set(namespace, []);
      byModule.get(namespace)!.push(mixin);
    }
  }
  return byModule;
}
