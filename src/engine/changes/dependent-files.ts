import { basename, dirname } from 'node:path';
import { ancestorsNamedBy, type ChangedNames } from './changed-names.ts';
import { constantsIn, type Declaration } from './declarations.ts';

export interface ProjectTexts {
  readonly paths: readonly string[];
  textOf(path: string): string;
  declarationsOf(path: string): readonly Declaration[];
}

/**
 * The files that a change may break: those that mention a changed name, or a descendant of a reshaped class. The text
 * is searched, since a name counts in a symbol or a string too.
 */
export function dependentFiles(names: ChangedNames, project: ProjectTexts): Set<string> {
  if (names.reachesEveryFile) return new Set(project.paths);
  const patterns = [
    mentionOf([...names.defined, ...methodsOf(names.mixins, project)]),
    useOfStem(names.stems),
    bodyOrMixinOf(names.neighbours),
  ];
  const isNear = (path: string): boolean =>
    names.folders.has(dirname(path)) || names.defined.has(basename(path, '.rb'));
  const found = new Set(
    project.paths.filter((path) => isNear(path) || patterns.some((it) => it.test(project.textOf(path)))),
  );
  const reshaped = new Set(names.reshaped);
  for (let pending = new Set(reshaped); pending.size > 0;) {
    const mention = mentionOf(pending);
    const mentioning = project.paths.filter((path) => mention.test(project.textOf(path)));
    const heirs = mentioning.flatMap((path) => project.declarationsOf(path).flatMap((it) => heirsIn(it, pending)));
    pending = new Set(heirs.filter((name) => !reshaped.has(name)));
    for (const name of pending) reshaped.add(name);
    for (const path of mentioning) found.add(path);
  }
  return found;
}

function methodsOf(modules: ReadonlySet<string>, project: ProjectTexts): string[] {
  const body = new RegExp(`\\bmodule +[\\w:]*?${anyOf(modules)}(?![\\w:])`);
  return project.paths
    .filter((path) => modules.size > 0 && body.test(project.textOf(path)))
    .flatMap((path) => project.declarationsOf(path))
    .flatMap(({ statement, owner }) => (statement.is === 'def' && modules.has(owner!) ? [statement.name] : []));
}

/** Matches the names as code writes them, and constants as a route or an association does: `"line_items#show"`. */
export function mentionOf(names: Iterable<string>): RegExp {
  const spelledOut = [...names].filter((name) => /^[A-Z].*[a-z]/.test(name)).map(snakeStemOf);
  return new RegExp(`(?<!\\w)${anyOf(names)}(?!\\w)|[:"'/]${anyOf(spelledOut)}(?:e|y|e?s|ies)?(?!\\w)`);
}

function snakeStemOf(constant: string): string {
  const words = constant
    .replace(/(?<=.)Controller$/, '')
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_');
  return words.toLowerCase().replace(/(?<=..)(?:ies|e?s|y)$/, '');
}

/** `has_many :items` gives `items`, `item_ids` and more. */
function useOfStem(stems: Iterable<string>): RegExp {
  const singulars = [...stems].map((stem) => stem.replace(/(?<=..)s$/, ''));
  return new RegExp(`(?<![a-z\\d])${anyOf(singulars).replaceAll('_', '_?')}s?(?![a-z\\d])`, 'i');
}

function bodyOrMixinOf(names: Iterable<string>): RegExp {
  const name = anyOf(names);
  const asArgument = `\\b(?:class|module|include|extend|prepend)\\b[\\w:, (]{0,200}?(?<!\\w)${name}(?![\\w:])`;
  return new RegExp(`${asArgument}|(?<!\\w)${name}\\.(?:include|extend|prepend|send|singleton_class|\\w+_eval)\\b`);
}

/** The further names under which a declaration offers what the classes have: a subclass, an includer or an alias. */
function heirsIn({ statement, owner }: Declaration, classes: ReadonlySet<string>): string[] {
  if (statement.is === 'assignment') {
    return constantsIn(statement.value).some((name) => classes.has(name)) ? constantsIn(statement.name).slice(-1) : [];
  }
  if (!ancestorsNamedBy(statement).some((name) => classes.has(name))) return [];
  const receiver = statement.is === 'call' ? constantsIn(statement.receiver).at(-1) : undefined;
  return [receiver ?? owner ?? []].flat();
}

function anyOf(texts: Iterable<string>): string {
  return `(?:${[...texts].map((text) => text.replace(/[^\w\x80-\uffff]/g, '\\$&')).join('|') || '(?!)'})`;
}
