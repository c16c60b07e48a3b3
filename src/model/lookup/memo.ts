import type { Project } from './project.ts';

/** Computes a result once for each key, in a table that is dropped with the project's other caches. */
export function memoized<Key, Result>(
  compute: (key: Key, project: Project) => Result,
): (key: Key, project: Project) => Result {
  const newTable = (): Map<Key, Result> => new Map();
  return (key, project) => {
    const known = project.once(newTable);
    let result = known.get(key);
    if (result === undefined && !known.has(key)) known.set(key, (result = compute(key, project)));
    return result as Result;
  };
}
