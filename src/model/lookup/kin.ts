import type { Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import { isMixedInBlindly } from './adrift.ts';
import { kindOf } from './standing.ts';

const MAX_KIN = 300;

/**
 * The other classes, singleton classes too, whose instances have `type` among their ancestors. Undefined when they
 * cannot be listed. Subclasses and includers in tests count: they show how a library means its class to be completed.
 */
export function kinOf(type: Namespace, program: Program): Namespace[] | undefined {
  const { programs, namespaces } = program.project;
  const reached = new Set([type]);
  for (const each of reached) {
    const { builtin, form } = each.subject;
    if (builtin?.core || form === 'proxy' || form === 'placeholder' || reached.size > MAX_KIN) return undefined;
    if (isMixedInBlindly(each, programs.everything)) return undefined;
    for (const { target } of each.mixedInto) if (target.subject !== namespaces.anywhere) reached.add(target);
    for (const subclass of each.subclasses) reached.add(subclass);
    if (each.form === 'singleton') for (const subclass of each.origin!.subclasses) reached.add(subclass.singleton);
  }
  return [...reached].filter((each) => each !== type && kindOf(each, programs.everything) !== 'module');
}
