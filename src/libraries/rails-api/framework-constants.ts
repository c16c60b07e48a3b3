import { literalText, optionOf, type CallValue } from '../../facts/value.ts';
import { ASSOCIATIONS } from '../rails/class-names.ts';
import {
  describedConstants,
  describedMethods,
  describedOwnConstants,
  isRailsName,
  railsVersionsOf,
} from './described-modules.ts';

// What the model asks about the framework's constants, under names that do not depend on Rails.

export const FRAMEWORK_GEMS: ReadonlySet<string> = new Set(
  `actioncable actionmailbox actionmailer actionpack actiontext actionview activejob activemodel activerecord
   activestorage activesupport railties`.split(/\s+/),
);

/** The stand-in for the lexical scopes of a compiled template. */
export const VIEW_SCOPE = 'the view';

export const VIEW_CLASS = 'ActionView::Base';

/** Methods whose result is a module without constants. */
export const MIXINS_WITHOUT_CONSTANTS: ReadonlySet<string> = new Set(['url_helpers', 'mounted_helpers']);

/** `Migration[7.1]` gives one of a line of classes, of which the oldest inherits from all the others. */
const SUBSCRIPTED = new Map([['ActiveRecord::Migration[]', 'ActiveRecord::Migration::Compatibility::V4_2']]);
const BASES = `ActiveRecord::Base ActionController::Base ActionMailer::Base ActiveJob::Base ActiveRecord::Migration
  ActionDispatch::IntegrationTest ActiveSupport::CurrentAttributes ActionCable::Channel::Base Rails::Engine`.split(
  /\s+/,
);
const VIEW_FILE = /\/app\/views\/.*\.(?:erb|jbuilder|builder|ruby)$/;
const MADE_BY_MACROS = /^HABTM_|AssociationExtension$/;
/** A constant path that starts in one of the framework's own namespaces, and not in Ruby's. */
const OWN_NAMESPACE = /^(?:Rails|Arel|Mime|GlobalID|AbstractController|Act(?:ive|ion)[A-Z]\w*)(?:::|$)/;

/** The name of the stand-in for the scopes in which the framework evaluates a file at this path, if it does. */
export function evaluationScopeOf(path: string): string | undefined {
  return VIEW_FILE.test(path) ? VIEW_SCOPE : undefined;
}

/** Whether a module of this name is mixed into views by convention. */
export function isViewMixinName(name: string): boolean {
  return /Helper/.test(name);
}

/**
 * Tells which constants lookups find in one of the framework's classes or modules, ancestors included, at the locked
 * version or else at any. Undefined for a name that is not the framework's.
 */
export function frameworkConstantsOf(name: string, version?: string): ((constant: string) => boolean) | undefined {
  if (name !== VIEW_SCOPE && !OWN_NAMESPACE.test(name)) return undefined;
  const versions = railsVersionsOf(version);
  const inherited = describedConstants(name === VIEW_SCOPE ? VIEW_CLASS : (SUBSCRIPTED.get(name) ?? name), versions);
  if (!inherited) return undefined;
  const lexical = name === VIEW_SCOPE ? ['ActionView::Template', 'ActionView'] : [];
  const tables = [inherited, ...lexical.map((scope) => describedOwnConstants(scope, versions))];
  return (constant) => tables.some((table) => table.has(constant));
}

/** Whether the body of a model, a controller, a job or the like can call this method of the framework. */
export function isFrameworkMacro(name: string): boolean {
  const isClassMethod = BASES.some((base) => describedMethods(base, 'singleton')?.has(name));
  return isClassMethod || !!describedMethods('ActiveSupport::Concern', 'instance')?.has(name);
}

/** Whether it is a macro of the framework that turns none of its words into a constant. */
export function makesNoConstants(method: string): boolean {
  return isFrameworkMacro(method) && !method.startsWith('concern');
}

/** The words with which a call points at a class that is defined elsewhere. */
export function classesNamedBy(call: CallValue): string[] {
  if (!ASSOCIATIONS.includes(call.name)) return [];
  return [call.args[0], optionOf(call, 'class_name')].flatMap((value) => literalText(value)?.split('::') ?? []);
}

/** Whether a macro of the framework may make a constant of this name, beyond the words that it is given. */
export function mayBeMadeByFramework(name: string): boolean {
  return MADE_BY_MACROS.test(name);
}

/**
 * Whether any library's class might hold a constant of this name, such as `Error`, `Config` or `String`. The thousands
 * of names in Rails and Ruby serve as a sample of what libraries call things.
 */
export function isCommonConstantName(name: string): boolean {
  return isRailsName(name, 'constants');
}

/** Before 7.0, `const_missing` could load a file from any namespace around the one that was asked. */
export function mayAutoloadOnMissing(version: string | undefined): boolean {
  return version === undefined || parseInt(version) < 7;
}

/** The first segment of a path into the framework that it does not have, with the names that it has there. */
export function misspelledInFramework(
  segments: readonly string[],
  version: string | undefined,
): { name: string; siblings: ReadonlySet<string> } | undefined {
  if (!OWN_NAMESPACE.test(segments[0]!)) return undefined;
  for (const [index, name] of segments.entries()) {
    const siblings = describedConstants(segments.slice(0, index).join('::'), railsVersionsOf(version));
    if (siblings && !siblings.has(name)) return { name, siblings };
  }
  return undefined;
}

/** Whether only releases other than the locked one have the constant in the framework's namespace of this name. */
export function isInOtherRelease(owner: string, name: string, version: string | undefined): boolean {
  if (!OWN_NAMESPACE.test(owner) || !describedOwnConstants(owner).has(name)) return false;
  return !describedOwnConstants(owner, railsVersionsOf(version)).has(name);
}

/** Whether a table of routes can call this method of the framework. */
export function isFrameworkRouteCall(name: string): boolean {
  return !!describedMethods('ActionDispatch::Routing::Mapper', 'instance')?.has(name);
}
