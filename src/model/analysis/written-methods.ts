import type { MethodEntry } from '../graph/namespace.ts';
import { documentOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';

/** The methods that the file's text defines. One in a hook comes once for each class that sets the hook off. */
export function methodsWrittenIn(file: ProjectFile): MethodEntry[] {
  const { methods, hookMethods } = documentOf(file);
  const byRunner = (a: MethodEntry, b: MethodEntry): number => {
    const [one, other] = [a.scope.table.runBy.path, b.scope.table.runBy.path];
    return one < other ? -1 : Number(one > other);
  };
  return methods.filter(({ scope }) => !scope.table.replay).concat(hookMethods.toSorted(byRunner));
}
