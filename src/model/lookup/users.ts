import { hashesOfNames } from '../../facts/name-hash.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { noteRead } from '../scopes/reads.ts';
import type { Project } from './project.ts';

/** The project's own files that `mayUse` one of the names, sorted by path. */
export function ownFilesUsing(names: readonly string[], project: Project): ProjectFile[] {
  noteRead(hashesOfNames(names));
  return filesUsing(names, 'own', project);
}

/** Any one of them that passes the test. The search ends there. */
export function anyOwnFileUsing(
  names: readonly string[],
  project: Project,
  test: (file: ProjectFile) => boolean,
): ProjectFile | undefined {
  const { findUsers, codebase } = project;
  noteRead(hashesOfNames(names));
  if (!findUsers) return codebase.ownFiles.find((file) => file.mayUse(names) && test(file));
  for (const path of findUsers(names, 'own')) {
    const file = codebase.fileAt(path);
    if (file && file.gem === undefined && test(file)) return file;
  }
  return undefined;
}

/** Like `ownFilesUsing`, among its gems, an edit of which voids every finding. */
export function gemFilesUsing(names: readonly string[], project: Project): ProjectFile[] {
  return filesUsing(names, 'gems', project);
}

/** The project's own, and then its gems'. */
export function allFilesUsing(names: readonly string[], project: Project): ProjectFile[] {
  return [...ownFilesUsing(names, project), ...gemFilesUsing(names, project)];
}

function filesUsing(names: readonly string[], among: 'own' | 'gems', { findUsers, codebase }: Project): ProjectFile[] {
  const isAmong = (file: ProjectFile | undefined): file is ProjectFile =>
    !!file && (file.gem === undefined) === (among === 'own');
  if (!findUsers)
    return (among === 'own' ? codebase.ownFiles : codebase.files).filter((file) => isAmong(file) && file.mayUse(names));
  const paths = [...new Set(findUsers(names, among))].sort();
  return paths.map((path) => codebase.fileAt(path)).filter(isAmong);
}
