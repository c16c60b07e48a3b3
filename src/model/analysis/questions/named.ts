import type { Namespace } from '../../graph/namespace.ts';
import { lookupPath, namespaceHeldBy } from '../../inference/paths.ts';
import { likely } from '../../lookup/answer.ts';
import { documentOf, Program, programOf, type Project } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { causeOf } from '../../scopes/site.ts';

/** The class or module of a full name; a placeholder for one that the project only inherits from or mixes in. */
export function namespaceNamed(path: string, { graph, programs }: Project): Namespace | 'value' | undefined {
  const program = programs.everything;
  const constant = likely(lookupPath(path, [], { program }));
  if (!constant) return graph.existingPlaceholder(path.replace(/^::/, ''));
  return namespaceHeldBy(constant, program) ?? 'value';
}

/** The names that a misspelled one may stand for, the project's first. */
export function knownNames({ codebase: { files }, graph }: Project): string[] {
  const names = [...files.filter(({ gem }) => gem === undefined), ...files.filter(({ gem }) => gem !== undefined)]
    .map(documentOf)
    .flatMap(({ definitions, mixins }) => [
      ...definitions.flatMap(({ namespace, superclass }) => [namespace, superclass ?? namespace]),
      ...mixins.map(({ module }) => module),
    ])
    .map(({ name }) => name)
    .filter((name) => !/[ #]/.test(name));
  const builtin = [...graph.object.builtin!.constants].filter(([, { module }]) => module !== undefined);
  return [...new Set([...names, ...builtin.map(([name]) => name)])];
}

/**
 * The program that a question about the namespace means: its definition's, with the patches outside tests and scripts.
 */
export function programAbout(namespace: Namespace, project: Project): Program {
  const defining = namespace.builtin?.core ? [] : namespace.definitions.map(({ scope }) => scope.file);
  const main = defining.find(({ isShared }) => isShared) ?? defining.find(isApplicationCode) ?? defining[0];
  const namesakes = namespace.definitions.filter(({ hasSuperclass }) => hasSuperclass).map(({ scope }) => scope.file);
  const patching = [namespace, namespace.singleton]
    .flatMap(({ mixins, methods }) => [...mixins, ...[...methods.values()].flat()])
    .map((site) => causeOf(site).scope.file)
    .filter((file) => isApplicationCode(file) && !namesakes.includes(file));
  const patches = new Set(patching);
  return new Program(project, (file) => patches.has(file) || (!!main && programOf(main).sees(file)));
}

function isApplicationCode({ role }: ProjectFile): boolean {
  return role === 'library' || role === 'loose';
}
