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

/** Files in which a gem or an engine opens no namespace but its own. */
export function opensOwnLibrary(path: string): boolean {
  return /\/lib\/[^/]+\/(?:engine|version)\.rb$/.test(path);
}

/** Libraries that define classes from a file of another language. */
export const GRAMMAR_COMPILERS: readonly string[] = ['Citrus', 'Treetop'];
