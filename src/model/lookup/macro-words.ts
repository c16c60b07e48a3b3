import type { CallStatement } from '../../facts/file-facts.ts';
import { literalText, type Value } from '../../facts/value.ts';
import { isBuiltOn } from '../../libraries/words/word-forms.ts';
import { Namespace, type Gap } from '../graph/namespace.ts';
import { Scope } from '../scopes/scope.ts';
import { memoized } from './memo.ts';
import type { Project } from './project.ts';

const MAX_SUBCLASSES = 300;

/** A macro that takes its names from its parameters touches only those that a call, which was not replayed, can make. */
export function mayTouch(gap: Gap, name: string, namespace: Namespace, project: Project): boolean {
  // A string that cannot be read may hold names of its own.
  if (callOf(gap)?.origin !== 'parameters' || gap.hides !== 'methods') return true;
  if (gap.does === 'visibility' && isGivenUnknownNames(gap, namespace.subject)) return true;
  return macroWordsOf(namespace.subject, project).some(
    ({ word, replayed }) => replayed?.fact !== gap.scope.frame.fact && isBuiltOn(name, word),
  );
}

function isGivenUnknownNames({ scope: { frame } }: Gap, { macroCalls }: Namespace): boolean {
  return macroCalls.some(({ method, replayed }) => !replayed && frame.fact.is === 'def' && method === frame.fact.name);
}

export function callOf({ at }: Gap): CallStatement | undefined {
  return 'is' in at && at.is === 'call' ? (at as CallStatement) : undefined;
}

/** The symbols and strings that the bodies of a class and of its subclasses hand to macros. */
const macroWordsOf = memoized((subject: Namespace) => {
  const family = new Set([subject]);
  for (const each of family)
    if (family.size < MAX_SUBCLASSES) for (const subclass of each.subclasses) family.add(subclass);
  const words = new Map<string, { word: string; replayed: Scope | undefined }>();
  for (const { at, replayed } of [...family].flatMap(({ macroCalls }) => macroCalls)) {
    for (const word of (at as CallStatement).args.flatMap(literalsOf)) {
      const isOnlyFor = !words.has(word) || words.get(word)!.replayed === replayed;
      words.set(word, { word, replayed: isOnlyFor ? replayed : undefined });
    }
  }
  return [...words.values()];
});

function literalsOf(value: Value): string[] {
  if (value.is === 'list') return value.items.flatMap(literalsOf);
  if (value.is === 'hash') return value.entries.flat().flatMap(literalsOf);
  return value.is === 'splat' ? literalsOf(value.of) : [literalText(value) ?? []].flat();
}
