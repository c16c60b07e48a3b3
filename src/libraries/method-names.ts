import { MODULES } from './core/generated/modules.ts';
import { isRailsName } from './rails-api/described-modules.ts';

export { describedMethods } from './rails-api/described-modules.ts';

/** Debuggers put these on every object, and are often in no lock. */
export const DEBUGGER_CALLS: ReadonlySet<string> = new Set(['byebug', 'debugger', 'pry', 'remote_byebug', 'console']);

/** RSpec's matchers of these names are called without a receiver. On an object, the core predicate was meant. */
export const MATCHERS_NAMED_AFTER_PREDICATES: ReadonlySet<string> = new Set(['start_with', 'end_with']);

let names: ReadonlySet<string> | undefined;

/** The name of every method in the builtin tables. */
export function builtinMethodNames(): ReadonlySet<string> {
  return (names ??= new Set(Array.from(MODULES.matchAll(/^[is][+~-] (\S+)/gm), ([, name]) => name!)));
}

/** Whether some class of Ruby, or of a library that is described, has a method of this name. */
export function isLibraryMethod(name: string): boolean {
  return builtinMethodNames().has(name) || isRailsName(name, 'methods');
}
