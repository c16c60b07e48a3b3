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
export function heirsOf(type: Namespace, { programs, graph }: Project): Namespace[] | undefined {
  const reached = new Set([type]);
  for (const each of reached) {
    const { builtin, form } = each.subject;
    if (builtin?.core || form === 'proxy' || form === 'placeholder' || reached.size > MAX_DESCENDANTS) return undefined;
    if (isMixedInBlindly(each, programs.everything)) return undefined;
    for (const { target } of each.mixedInto) if (target.subject !== graph.anywhere) reached.add(target);
    for (const subclass of each.subclasses) reached.add(subclass);
    if (each.form === 'singleton') for (const subclass of each.origin!.subclasses) reached.add(subclass.singleton);
  }
  return [...reached];
}
