import type { CallStatement } from '../../facts/file-facts.ts';
import type { Namespace } from '../graph/namespace.ts';
import { moduleNamedBy } from '../inference/receivers.ts';
import { projectOf } from '../lookup/project.ts';
import type { Scope } from '../scopes/scope.ts';

/**
 * The class that naming the call's receiver autoloads. It must be linked first, so that a patch follows what it
 * patches.
 */
export function autoloadedReceiverOf({ receiver }: CallStatement, scope: Scope): Namespace | undefined {
  const module = receiver?.is === 'constant' ? moduleNamedBy(receiver, scope) : undefined;
  return module && projectOf(scope.file).autoloaded.fileOf(module.name) ? module : undefined;
}
