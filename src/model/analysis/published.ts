import { projectOf, type Project } from '../lookup/project.ts';
import { ProjectFile } from '../scopes/project-file.ts';

/** Whether the file is part of a gem. */
export function isPublished(file: ProjectFile): boolean {
  const { gem, role, unit, codebase } = file;
  if (gem !== undefined) return true;
  if (role !== 'library' || !unit || codebase.fileAt(`${unit.folder}/config.ru`)) return false;
  return projectOf(file)
    .once(gemFolders)
    .some((folder) => `${unit.folder}/`.startsWith(folder));
}

function gemFolders(project: Project): string[] {
  const gemspecs = project.codebase.ownFilesAt((path) => path.endsWith('.gemspec'));
  return gemspecs.map(({ path }) => path.slice(0, path.lastIndexOf('/') + 1));
}
