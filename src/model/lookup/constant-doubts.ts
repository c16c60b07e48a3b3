import type { Gap, Namespace } from '../graph/namespace.ts';
import { doubtSource } from './doubts.ts';
import { matchesName } from './gap-names.ts';
import type { Project } from './project.ts';
import type { Doubt, DoubtSource } from './search.ts';

export const constantDoubtsOf: DoubtSource = doubtSource('remote', (gap, project) => {
  // A constant that is removed blocks no lookup, and makes none succeed.
  if (gap.hides === 'methods' || (gap.hides === 'constants' && gap.does === 'removed')) return undefined;
  return { reason: gap.reason, site: gap, weigh: (name) => weighForConstant(gap, name, project) };
});

/** Computed constants rarely hide another one. An unknown mixin can only if some mixin has the name. */
function weighForConstant(gap: Gap, name: string, project: Project): ReturnType<Doubt['weigh']> {
  const { hides, names, isRemote } = gap;
  if (matchesName(gap, name) === false) return undefined;
  const mayHide = hides === 'ancestors' ? project.once(namesInMixins).has(name) : names !== undefined;
  return mayHide && !isRemote ? 'near' : 'remote';
}

function namesInMixins({ graph }: Project): Set<string> {
  const isMixable = ({ definitions, methods, mixedInto }: Namespace): boolean => {
    return definitions[0]?.kind === 'module' && (methods.size > 0 || mixedInto.length > 0);
  };
  const named = [...graph.constantsNamed].filter(([, entries]) => entries.some(({ owner }) => isMixable(owner)));
  return new Set(named.map(([name]) => name));
}
