import type { Outline } from '../facts/file-facts.ts';
import type { NamespaceFact } from '../facts/scope-fact.ts';

/** Fewer are soon mended with `--fix`. */
const FEWEST_FOR_A_STYLE = 10;
const SHARE_FOR_A_STYLE = 1 / 3;

/** How a project defines what belongs to a namespace, in files. */
export interface NestingStyle {
  /** With a definition such as `class A::B`. */
  readonly compact: number;
  /** Those, and the files that put one definition inside another. */
  readonly namespaced: number;
  readonly isPlainlyCompact: boolean;
}

export function nestingStyleOf(outlines: readonly Outline[]): NestingStyle {
  const files = outlines.map(({ statements }) =>
    statements.filter((fact): fact is NamespaceFact => fact.is === 'class' || fact.is === 'module'),
  );
  const compact = files.filter(hasCompact).length;
  const namespaced = files.filter((definitions) => hasCompact(definitions) || hasNested(definitions)).length;
  const isPlainlyCompact = compact >= FEWEST_FOR_A_STYLE && compact >= namespaced * SHARE_FOR_A_STYLE;
  return { compact, namespaced, isPlainlyCompact };
}

function hasCompact(definitions: readonly NamespaceFact[]): boolean {
  return definitions.some(({ name }) => name.is === 'constant' && name.path.lastIndexOf('::') > 0);
}

function hasNested(definitions: readonly NamespaceFact[]): boolean {
  const ids = new Set(definitions.map(({ id }) => id));
  return definitions.some(({ scope }) => ids.has(scope));
}
