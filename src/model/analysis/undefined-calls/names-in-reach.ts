import type { LocalsFact } from '../../../facts/file-facts.ts';
import type { Namespace } from '../../graph/namespace.ts';
import type { Project } from '../../lookup/project.ts';
import type { Scope } from '../../scopes/scope.ts';
import { columnMethodsOf } from '../absence/columns.ts';
import { lineageOf } from '../absence/lineage.ts';
import { generatedMethodsOf } from '../absence/macro-calls.ts';

/** The local variables of the scope and of those around it, up to its method. */
export function localsInReach(scope: Scope): string[] {
  return localsAround(scope).flatMap(({ names }) => names);
}

/** Those of them that nothing reads, and that are not marked as unused. */
export function unreadLocalsInReach(scope: Scope): string[] {
  return localsAround(scope).flatMap(({ unread = [] }) => unread.filter((name) => !name.startsWith('_')));
}

/** The method, body or block in which the name is a local variable, the nearest to `scope` first. */
export function scopeWithLocal(name: string, scope: Scope): Scope | undefined {
  const { file, frame } = scope;
  const holders = file.uses().locals.filter(({ names }) => names.includes(name));
  const scopes = holders.map((each) => file.scopes.get(each.scope));
  return scopes.find((each) => each.frame === frame) ?? scopes[0];
}

/** The names of the methods that an instance of the type is known to have. */
export function* methodsInReach(type: Namespace, project: Project): Iterable<string> {
  const lineage = lineageOf(type, project);
  for (const { methods, builtinSide } of lineage.ancestors) {
    yield* methods.keys();
    for (const [name, { core }] of builtinSide?.methods ?? []) if (core !== 0) yield name;
  }
  yield* columnMethodsOf(lineage)?.names ?? [];
  yield* generatedMethodsOf(lineage).names.keys();
}

function localsAround(scope: Scope): LocalsFact[] {
  const { file, frame } = scope;
  return file.uses().locals.filter((each) => {
    if (each.scope < frame.fact.id || each.scope > scope.fact.id) return false;
    return scope.isWithin(file.scopes.get(each.scope));
  });
}
