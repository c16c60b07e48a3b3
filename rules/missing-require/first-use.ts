import { projectOf, type ProjectFile } from '../../src/model/index.ts';
import { filesLoadedFrom } from './loads.ts';
import { remedyOf, unmetNeedsOf, type UnmetNeed } from './unmet-needs.ts';

/**
 * Whether no other file that the program starts with lacks the same `require` earlier. A use at load time comes before
 * any in a method. A file that is loaded on demand has no place in that order, and so stands by itself.
 */
export function isFirstUse({ need, entry }: UnmetNeed): boolean {
  const { file, timing } = need.use.scope;
  const { loadOrder } = projectOf(file);
  const loaded = filesLoadedFrom(entry, 'eager');
  if (!loaded.has(file)) return true;
  const isEarlier = (other: ProjectFile): boolean =>
    unmetNeedsOf(other).some((rival) => {
      if (rival.entry !== entry || remedyOf(rival.need) !== remedyOf(need)) return false;
      const { scope, at } = rival.need.use;
      if ((scope.timing === 'later') !== (timing === 'later')) return timing === 'later';
      return loadOrder.precedes({ file: other, offset: at.start }, { file, offset: need.use.at.start });
    });
  const word = need.name.split(/::|[.#]/).at(-1)!;
  const mayName = (other: ProjectFile): boolean => other.mayUse([word]) || other.mentions(need.name.split('::')[0]!);
  return ![...loaded].some((other) => other !== file && other.gem === undefined && mayName(other) && isEarlier(other));
}
