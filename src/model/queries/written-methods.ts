import type { MethodEntry } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import type { Project } from '../project.ts';

/** The methods that the file's text defines. One in a hook comes once for each class that sets the hook off. */
export function methodsWrittenIn(file: ProjectFile): MethodEntry[] {
  const own = file.methods.filter(({ scope }) => !scope.table.replay);
  return own.concat(file.project.once(methodsOfHooks).get(file) ?? []);
}

function methodsOfHooks({ files }: Project): Map<ProjectFile, MethodEntry[]> {
  const byFile = new Map<ProjectFile, MethodEntry[]>();
  for (const { methods } of files) {
    for (const entry of methods) {
      const { file, table } = entry.scope;
      if (!table.replay || file.gem !== undefined) continue;
      if (!byFile.has(file)) byFile.set(file, []);
      byFile.get(file)!.push(entry);
    }
  }
  return byFile;
}
