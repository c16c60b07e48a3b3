import { MODULES } from './core/generated/modules.ts';
import { isRailsName } from './rails-api/described-modules.ts';
import { NameSearch } from './words/name-search.ts';

export { describedMethods } from './rails-api/described-modules.ts';

/** Debuggers put these on every object, and are often in no lock. */
export const DEBUGGER_CALLS: ReadonlySet<string> = new Set(['byebug', 'debugger', 'pry', 'remote_byebug', 'console']);

/** What Bundler puts on every object, and what Rails makes for an attribute, an association or an engine's namespace. */
export const INTERNAL_NAME =
  /^(?:no_warning_require$|__class_attr_|(?:autosave|validate)_associated_records_for_|railtie_|table_name_prefix$|use_relative_model_naming\?$)/;

/** RSpec's matchers of these names are called without a receiver. On an object, the core predicate was meant. */
export const MATCHERS_NAMED_AFTER_PREDICATES: ReadonlySet<string> = new Set(['start_with', 'end_with']);

const builtinNames = new NameSearch(() => MODULES, /^[is][+~-] (\S+)/);

/** The name of every method in the builtin tables. */
export function builtinMethodNames(): ReadonlySet<string> {
  return builtinNames.all;
}

/** Whether some class of Ruby, or of a library that is described, has a method of this name. */
export function isLibraryMethod(name: string): boolean {
  return builtinNames.has(name) || isRailsName(name, 'methods');
}

/** Methods that read like a local variable, each with the gem that puts it on every object. */
export const GEMS_OF_GLOBAL_HELPERS: ReadonlyMap<string, string> = new Map([
  ['log', 'yard'],
  ['tp', 'table_print'],
]);
