import type { CallStatement } from '../../facts/file-facts.ts';
import { contextOf } from '../contexts.ts';
import type { MethodEntry } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import type { Scope } from '../scope.ts';

/** Whether `self` is `main` and the definee `Object`, as at the top of the file. */
export function isTopLevel(scope: Scope): boolean {
  const { file } = scope;
  return file.hasTopLevel && scope.frame.fact.is === 'top' && contextOf(scope) === contextOf(file.scopes.top);
}

/** The calls of `name` that `main` answers. They are private, so `public_send` fails. */
export function topLevelCalls(file: ProjectFile, name: string): CallStatement[] {
  return file.callsOf(name).filter(({ receiver, via, scope }) => {
    return (!receiver || receiver.is === 'self') && via !== 'public_send' && isTopLevel(file.scopes.get(scope));
  });
}

/** Whether a `def` or a `define_method` at the top level has put the method on `Object`. */
export function isTopLevelMethod({ is, owner, body, aliasOf, scope, at }: MethodEntry): boolean {
  if (is !== 'defined' || !body || aliasOf !== undefined || owner.name !== 'Object' || !isTopLevel(scope)) return false;
  return !('receiver' in at) || at.receiver === undefined || (at as CallStatement).receiver?.is === 'self';
}
