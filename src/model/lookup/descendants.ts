import type { Namespace } from '../graph/namespace.ts';
import { kindOf } from './origins.ts';
import type { Program, Project } from './project.ts';
import { isMixedInBlindly } from './unknown-targets.ts';

const MAX_DESCENDANTS = 300;

/**
 * The other classes, singleton classes too, whose instances have `type` among their ancestors. Undefined when they
 * cannot be listed. Subclasses and includers in tests count: they show how a library means its class to be completed.
 */
export function descendantsOf(type: Namespace, program: Program): Namespace[] | undefined {
  const { programs } = program.project;
  return heirsOf(type, program.project)?.filter(
    (each) => each !== type && kindOf(each, programs.everything) !== 'module',
  );
}

/** The type with all that has it among its ancestors, modules too. Undefined when they cannot be listed. */
function heirsOf(type: Namespace, project: Project): Namespace[] | undefined {
  const isOpen = (each: Namespace): boolean =>
    ['proxy', 'placeholder'].includes(each.subject.form) || isMixedInBlindly(each, project.programs.everything);
  return linkedHeirsOf(type, project, isOpen);
}

/** Those whose chains are seen to hold the type. Undefined for a core class, too many, or one that `givesUpAt`. */
export function linkedHeirsOf(
  type: Namespace,
  { graph }: Project,
  givesUpAt?: (heir: Namespace) => boolean,
): Namespace[] | undefined {
  const reached = new Set([type]);
  for (const each of reached) {
    if (each.subject.builtin?.core || reached.size > MAX_DESCENDANTS || givesUpAt?.(each)) return undefined;
    for (const { target } of each.mixedInto) if (target.subject !== graph.anywhere) reached.add(target);
    for (const subclass of each.subclasses) reached.add(subclass);
    if (each.form === 'singleton') for (const subclass of each.origin!.subclasses) reached.add(subclass.singleton);
  }
  return [...reached];
}
