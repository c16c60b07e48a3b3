import type { MethodEntry } from '../graph/namespace.ts';
import { documentOf, projectOf, type Project } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';

/** The methods that the file's text defines. One in a hook comes once for each class that sets the hook off. */
export function methodsWrittenIn(file: ProjectFile): MethodEntry[] {
  const own = documentOf(file).methods.filter(({ scope }) => !scope.table.replay);
  return own.concat(projectOf(file).once(methodsOfHooks).get(file) ?? []);
}

function methodsOfHooks({ codebase }: Project): Map<ProjectFile, MethodEntry[]> {
  const byFile = new Map<ProjectFile, MethodEntry[]>();
  for (const { methods } of codebase.files.map(documentOf)) {
    for (const entry of methods) {
      const { file, table } = entry.scope;
      if (!table.replay || file.gem !== undefined) continue;
      if (!byFile.has(file)) byFile.set(file, []);
      byFile.get(file)!.push(entry);
    }
  }
  return byFile;
}
