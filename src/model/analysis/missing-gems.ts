import { literalText } from '../../facts/value.ts';
import { builtins } from '../../libraries/core/builtin-table.ts';
import { partsOf, singularsOf } from '../../libraries/words/word-forms.ts';
import type { Project } from '../lookup/project.ts';
import type { Scope } from '../scopes/scope.ts';

/** So that `geocoded` meets `geocoder`. */
const STEM_LENGTH = 6;

/** Whether a gem that is not installed has a word of the name in its own. */
export function sharesWordWithMissingGem(name: string, { dependencies }: Project): boolean {
  const stems = partsOf(name)
    .flatMap(singularsOf)
    .map((word) => word.slice(0, STEM_LENGTH));
  return stems.some((stem) => stem.length > 2 && dependencies.mayBeNamedAfter(stem));
}

/** As `tint_login` does with `tint_helpers`. */
export function startsLikeMissingGem(name: string, { dependencies }: Project): boolean {
  const [first = '', second] = partsOf(name);
  return !!second && first.length > 3 && dependencies.lacksGemStartingWith(first);
}

/** Whether the method around the scope requires a library that was not read, and so counts on what that adds. */
export function followsUnreadRequire({ file, frame }: Scope): boolean {
  if (!file.loadsUnread || frame.fact.is !== 'def') return false;
  return file.callsOf('require').some(({ scope, start, args: [feature] }) => {
    const isRead = file.loads.some(({ call }) => call?.start === start) || builtins.feature(literalText(feature) ?? '');
    return !isRead && file.scopes.get(scope).frame.fact.id === frame.fact.id;
  });
}
