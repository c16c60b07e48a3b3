import type { ProjectInput } from '../facts/project-input.ts';
import { link } from './link/linker.ts';
import { followLoads } from './loading/loading.ts';
import { openProject, type Project } from './lookup/project.ts';

/** Facts in, a linked graph out. */
export function buildProject(input: ProjectInput): Project {
  const loading = followLoads(input);
  return openProject(loading, link(loading), { needsProof: true });
}
