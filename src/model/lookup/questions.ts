import type { Questions } from '../graph/history.ts';
import type { Namespace } from '../graph/namespace.ts';
import type { Project } from './project.ts';

export function noQuestions(): Questions {
  return { past: new Map(), ancestors: new Set(), missingConstants: new Set() };
}

export function noteSearchPast(namespace: Namespace, name: string, project: Project): void {
  if (project.needsProof) return;
  const { past } = project.once(noQuestions);
  if (!past.get(namespace)?.add(name)) past.set(namespace, new Set([name]));
}

export function noteTestForAncestor(name: string, project: Project): void {
  if (!project.needsProof) project.once(noQuestions).ancestors.add(name);
}
