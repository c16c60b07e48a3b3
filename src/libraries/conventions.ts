import type { CallValue } from '../facts/value.ts';
import type { Survey } from './description/autoloader.ts';
import type { Surroundings } from './description/library.ts';
import { MINITEST_SPEC } from './minitest.ts';
import { OPEN_STRUCT } from './open-struct.ts';
import { RAILS_NAMES, usesRails } from './rails.ts';
import { RAKE_FILE } from './rake.ts';
import { EXAMPLE_GROUP } from './rspec.ts';

// What the model needs to know of libraries beyond their calls, under names that do not depend on any one of them.

/** The superclasses of `describe` blocks. */
export const EXAMPLE_GROUP_CLASSES: readonly string[] = [EXAMPLE_GROUP, MINITEST_SPEC];
/** Classes whose instances stand in for another object. */
export const DELEGATING_CLASSES: readonly string[] = ['Delegator'];
/** Classes whose instances get a singleton method for each field that is set. */
export const OPEN_RECORD_CLASSES: readonly string[] = [OPEN_STRUCT];
/** Top-level names that only another Ruby implementation has. */
export const OTHER_PLATFORM_NAMES: readonly string[] = ['Java'];
/** The top-level names of the framework, for where it is used and not installed. */
export const FRAMEWORK_NAMES: readonly string[] = RAILS_NAMES;

export function usesFramework(survey: Survey): boolean {
  return usesRails(survey);
}

export function isFrameworkFile(path: string): boolean {
  return path.endsWith('/lib/rails/railtie.rb');
}

export function isTaskFile(path: string): boolean {
  return RAKE_FILE.test(path);
}

export function exampleGroupClassOf({ receiver }: CallValue, file: Surroundings): string {
  return !receiver && file.requires('minitest') && !file.requires('rspec') ? MINITEST_SPEC : EXAMPLE_GROUP;
}

/** Only `ruby -run` loads un, which puts `setup`, `install` and `help` on Object. */
export function isOnlyForCommands(features: readonly string[]): boolean {
  return features.length === 1 && features[0] === 'un';
}

/** Nothing but an `extconf.rb` loads mkmf, which puts a hundred names on Object. */
export function isOnlyForBuilds(features: readonly string[]): boolean {
  return features.includes('mkmf');
}

/** The feature whose `require` sets up the load path of a bundle. */
export const BUNDLE_FEATURE = 'bundler';
/** Words of a gem's name that its constants usually leave out. */
export const GEM_NAME_FILLERS: readonly string[] = ['ruby', 'rails'];

export { maySetField } from './open-struct.ts';
export * from './rails-api/described-modules.ts';
export * from './rails-api/framework-constants.ts';
export { CONSTANT_STUBS } from './rspec.ts';
