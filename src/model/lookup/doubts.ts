import type { Gap, Namespace } from '../graph/namespace.ts';
import { gapsOf } from './gaps.ts';
import { foreignReason, isForeign, isNative } from './origins.ts';
import { hasOwnFile } from './own-files.ts';
import { builtinPresence } from './presence.ts';
import type { Project } from './project.ts';
import type { Doubt, DoubtSource } from './search.ts';
import { isGemsAddition, isGemsBlanket } from './universal.ts';

/**
 * Doubts that follow from unread code, then those that `ofGap` makes of each gap. Compiled code weighs `ofNativeCode`.
 */
export function doubtSource(
  ofNativeCode: 'near' | 'remote',
  ofGap: (gap: Gap, project: Project) => Doubt | undefined,
): DoubtSource {
  const newCache = (): Map<Namespace, readonly Doubt[]> => new Map();
  const gather = (namespace: Namespace, project: Project): Doubt[] => {
    const { subject } = namespace;
    const isWhole = isGemsAddition(namespace, project);
    if (!isWhole && isForeign(namespace, project)) return [{ reason: foreignReason(subject), weigh: () => 'near' }];
    const doubts: Doubt[] = [];
    if (!isWhole && isNative(namespace, project))
      doubts.push({ reason: `${subject.name} has compiled code`, weigh: () => ofNativeCode });
    if (!isWhole && isKnownInPart(namespace, project))
      doubts.push({ reason: `${subject.name} is only known in part`, weigh: () => 'remote' });
    const gaps = gapsOf(namespace, project).filter((gap) => !isGemsBlanket(gap, namespace, project));
    return doubts.concat(distinct(gaps).flatMap((gap) => ofGap(gap, project) ?? []));
  };
  return (namespace, project) => {
    const cache = project.once(newCache);
    let doubts = cache.get(namespace);
    if (!doubts) cache.set(namespace, (doubts = gather(namespace, project)));
    return doubts;
  };
}

export function isKnownInPart(namespace: Namespace, project: Project): boolean {
  if (namespace.builtin?.isComplete !== false || hasOwnFile(namespace.subject, project)) return false;
  return builtinPresence(namespace, project.programs.everything) !== 'never';
}

/** Of the gaps of one file that may hide any name in the same way, the first says it all. */
function distinct(gaps: readonly Gap[]): Gap[] {
  const seen = new Set<string>();
  return gaps.filter(({ names, hides, isRemote, scope, does }) => {
    const key = `${hides} ${does} ${isRemote} ${scope.timing === 'later'} ${scope.table.runBy.path}`;
    return names !== undefined || (!seen.has(key) && seen.add(key));
  });
}
