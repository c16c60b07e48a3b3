import { lettersOf } from './words/inflection.ts';

const COPIED = /\/(?:templates?|skeletons?|fixtures?|testdata)\/|\/generators\/.*\/files\//;
const IN_APPLICATION = /^(?:\/[^/]+)*?\/app\/(?!.*\/generators\/)/;
const RUN_BY_RAILS =
  /\/app\/|\/config\/(?:application|environment|routes)\.rb$|\/config\/(?:environments|initializers|routes)\/|\/db\/(?:seeds|\w*migrat\w*\/)/;

/** Whether a file at this path, from the project's root, is copied into another project or is a test's data. */
export function isNotRunHere(path: string): boolean {
  const copied = COPIED.exec(path);
  return !!copied && !IN_APPLICATION.test(path.slice(0, copied.index + 1));
}

/** Whether an application runs the file at this path without any `require`. */
export function isRunByFramework(path: string): boolean {
  return RUN_BY_RAILS.test(path);
}

/** The file in which an application opens its own namespace. */
export function isApplicationFile(path: string): boolean {
  return path.endsWith('/config/application.rb');
}

/** Whether it is the file in which a gem or an engine of this name opens its own namespace. */
export function opensOwnLibrary(path: string, namespace: string): boolean {
  const folder = /\/lib\/([^/]+)\/(?:engine|version)\.rb$/.exec(path)?.[1];
  return folder !== undefined && lettersOf(folder) === lettersOf(namespace);
}

/** Rails sets these in its `.rake` files, and those of gems are not read. */
export const SET_BY_TASKS: ReadonlySet<string> = new Set(['STATS_DIRECTORIES', 'ENGINE_ROOT']);

/** Libraries that make a controller for each model or page that a file registers with them. */
export const CONTROLLER_MAKERS: readonly string[] = ['ActiveAdmin', 'Trestle'];

/** The constants that a library sets in the application's own namespaces, by the feature that loads it. */
export const SET_IN_APPLICATION: ReadonlyMap<string, readonly string[]> = new Map([
  ['hanami', 'Slice Deps Container Views View Context Part Scope Mailers Structs'.split(' ')],
]);

/** Libraries that define classes from a file of another language. */
export const GRAMMAR_COMPILERS: readonly string[] = ['Citrus', 'Treetop'];

export function isGenerator(path: string): boolean {
  return /\/lib\/generators\/.*_generator\.rb$/.test(path);
}

/** With this, one generator runs another. */
export const GENERATOR_CALL = 'generate';
