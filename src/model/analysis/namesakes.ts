import type { ConstantEntry, Namespace } from '../graph/namespace.ts';
import { memoized } from '../lookup/memo.ts';
import type { Project } from '../lookup/project.ts';

/** What all constants of one plain name have in common. It rules out most references without a lookup. */
export interface Namesakes {
  readonly someIsTopLevel: boolean;
  readonly someIsPrivate: boolean;
  /** More than one namespace has a constant of this name, so that one may hide another. */
  readonly mayHideEachOther: boolean;
  /** One of them is the project's own, and exists only once its file has got that far. */
  readonly someNeedsLoading: boolean;
}

export const namesakesOf = memoized(summarize);

/** Whether the constant is there whatever the project's files have loaded so far. */
export function needsNoLoading({ is, from, scope }: ConstantEntry): boolean {
  const isFolder = from === 0;
  return is === 'autoload' || isFolder || scope.table.runBy.gem !== undefined;
}

function summarize(name: string, { graph: { constantsNamed, object } }: Project): Namesakes {
  const entries = constantsNamed.get(name) ?? [];
  const owners = ownersOf(entries);
  const someNeedsLoading = owners.size > ownersOf(entries.filter(needsNoLoading)).size;
  if (object.builtin?.constants.has(name)) owners.add(object);
  return {
    someIsTopLevel: owners.has(object),
    someIsPrivate: entries.some(({ is }) => is === 'private'),
    mayHideEachOther: owners.size > 1,
    someNeedsLoading,
  };
}

function ownersOf(entries: readonly ConstantEntry[]): Set<Namespace> {
  return new Set(entries.map(({ owner }) => owner));
}
