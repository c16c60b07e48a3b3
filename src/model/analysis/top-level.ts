import type { CallStatement } from '../../facts/file-facts.ts';
import type { MethodFact } from '../../facts/scope-fact.ts';
import type { MethodEntry } from '../graph/namespace.ts';
import { contextOf } from '../inference/contexts.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { isCall } from './calls.ts';

/** Whether `self` is `main` and the definee `Object`, as at the top of the file. */
export function isTopLevel(scope: Scope): boolean {
  const { file } = scope;
  return file.hasTopLevel && scope.frame.fact.is === 'top' && contextOf(scope) === contextOf(file.scopes.top);
}

/** The calls of `name` that `main` answers. They are private, so `public_send` fails. */
export function topLevelCalls(file: ProjectFile, name: string): CallStatement[] {
  return file.callsOf(name).filter((call) => {
    return isOnMain(call) && call.via !== 'public_send' && isTopLevel(file.scopes.get(call.scope));
  });
}

/** Each `def` that has the top level's definee, which one inside a top-level method has too. */
export function topLevelDefs(file: ProjectFile): MethodFact[] {
  const { definee } = contextOf(file.scopes.top);
  const defs = definee ? file.outline.statements.filter((fact) => fact.is === 'def') : [];
  return defs.filter(({ receiver, scope }) => !receiver && contextOf(file.scopes.get(scope)).definee === definee);
}

/** Whether a `def` or a `define_method` at the top level has put the method on `Object`. */
export function isTopLevelMethod({ is, owner, body, aliasOf, scope, at }: MethodEntry): boolean {
  if (is !== 'defined' || !body || aliasOf !== undefined || owner.name !== 'Object' || !isTopLevel(scope)) return false;
  return !isCall(at) || isOnMain(at);
}

function isOnMain({ receiver }: Pick<CallStatement, 'receiver'>): boolean {
  return !receiver || receiver.is === 'self';
}
