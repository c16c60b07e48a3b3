/**
 * A text is a name or a path of which parts may be computed. Characters that no name holds stand for those parts:
 * `UNKNOWN_TEXT` for one unknown string, the other two for every match of a glob's star and double star.
 */
export const UNKNOWN_TEXT = '\uE000';
export const GLOB_NAME = '\uE001';
export const GLOB_FOLDERS = '\uE002';

const WILDCARD = /[\uE000-\uE002]/;
const EXPRESSIONS: Readonly<Record<string, string>> = {
  [UNKNOWN_TEXT]: '.*',
  [GLOB_NAME]: '[^/]*',
  [GLOB_FOLDERS]: '(?:.*/)?',
};

export function isComputed(text: string): boolean {
  return WILDCARD.test(text);
}

/** Whether the text has no letter of its own, and so says nothing about what it matches. */
export function isBlank(text: string): boolean {
  return isComputed(text) && !/[\p{L}\p{N}?!=]/u.test(text);
}

export function fromGlob(glob: string): string {
  return glob
    .replaceAll('**/', GLOB_FOLDERS)
    .replace(/\*+/g, GLOB_NAME)
    .replace(/\{[^}]*\}|\[[^\]]*\]|\?/g, UNKNOWN_TEXT);
}

export function literalStartOf(text: string): string {
  return text.split(WILDCARD, 1)[0]!;
}

export function matcherOf(text: string): (candidate: string) => boolean {
  if (!isComputed(text)) return (candidate) => candidate === text;
  const prefix = literalStartOf(text);
  const source = text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/[\uE000-\uE002]+/g, (run) => [...new Set(run)].map((wildcard) => EXPRESSIONS[wildcard]).join(''));
  const expression = new RegExp(`^${source}$`, 's');
  const suffix = text.split(WILDCARD).at(-1)!;
  return (candidate) => candidate.startsWith(prefix) && candidate.endsWith(suffix) && expression.test(candidate);
}
