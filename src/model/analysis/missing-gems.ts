import { partsOf, singularsOf } from '../../libraries/words/word-forms.ts';
import type { Project } from '../lookup/project.ts';

/** So that `geocoded` meets `geocoder`. */
const STEM_LENGTH = 6;

/** Whether a gem that is not installed has a word of the name in its own. */
export function sharesWordWithMissingGem(name: string, { dependencies }: Project): boolean {
  const stems = partsOf(name)
    .flatMap(singularsOf)
    .map((word) => word.slice(0, STEM_LENGTH));
  return stems.some((stem) => stem.length > 2 && dependencies.mayBeNamedAfter(stem));
}
