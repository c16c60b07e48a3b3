import { diffArrays } from 'diff';
import type { Outline, Statement } from '../../facts/file-facts.ts';
import type { NamespaceFact, ScopeFact } from '../../facts/scope-fact.ts';

/** A statement of an outline, apart from where in the file it stands. */
export interface Declaration {
  readonly statement: Statement;
  /** Equal for two that say the same in the same surroundings. */
  readonly key: string;
  /** Equal for two that stand in the same scopes. */
  readonly place: string;
  /** The last segment of the name of the class or module that it opens, or else stands in. */
  readonly owner: string | undefined;
  /** `later` is in a method or a block. */
  readonly runs: 'top-level' | 'body' | 'later';
}

const POSITIONS = new Set('start end id scope bodyStart bodyEnd valueEnd offset group'.split(' '));

/** Past this many differences, finding the fewest takes too long, and all count as changed. */
const MAX_EDITS = 1000;

export function declarationsOf(outline: Outline): Declaration[] {
  const scopes = new Map<number, ScopeFact>(outline.scopes.map((fact) => [fact.id, fact]));
  for (const fact of outline.statements) if ('id' in fact) scopes.set(fact.id, fact);
  const around = (id: number): ScopeFact[] => {
    const fact = scopes.get(id);
    return fact && fact.is !== 'top' ? [fact, ...around(fact.scope)] : [];
  };
  return outline.statements.map((statement) => {
    const outer = around(statement.scope);
    const namespace = [statement, ...outer].find((fact): fact is NamespaceFact => /^(?:class|module)$/.test(fact.is));
    const place = withoutPositions(outer.map(headOf));
    return {
      statement,
      key: place + withoutPositions(statement),
      place,
      owner: namespace && constantsIn(namespace.name).at(-1),
      runs: outer.some(({ is }) => is === 'def' || is === 'block')
        ? 'later'
        : outer.some(({ is }) => is === 'class' || is === 'module')
          ? 'body'
          : 'top-level',
    };
  });
}

/** Those that an edit took out or put in. One that it moved is in both. */
export function changedDeclarations(
  before: readonly Declaration[],
  after: readonly Declaration[],
): { removed: Declaration[]; added: Declaration[] } {
  const comparator = (a: Declaration, b: Declaration): boolean => a.key === b.key;
  const parts = diffArrays([...before], [...after], { comparator, maxEditLength: MAX_EDITS });
  if (!parts) return { removed: [...before], added: [...after] };
  return {
    removed: parts.flatMap(({ removed, value }) => (removed ? value : [])),
    added: parts.flatMap(({ added, value }) => (added ? value : [])),
  };
}

/** Each segment of each constant path in a fact. */
export function constantsIn(fact: unknown): string[] {
  return stringsAt('path', fact).flatMap((path) => path.split('::').filter(Boolean));
}

/** The words of each symbol and string in a fact. */
export function wordsIn(fact: unknown): string[] {
  return stringsAt('text', fact).flatMap((text) => text.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []);
}

function stringsAt(key: string, fact: unknown): string[] {
  if (typeof fact !== 'object' || fact === null) return [];
  return Object.entries(fact).flatMap(([name, value]) =>
    name === key && typeof value === 'string' ? [value] : stringsAt(key, value),
  );
}

function withoutPositions(fact: unknown): string {
  return JSON.stringify(fact, (key, value) => (POSITIONS.has(key) ? undefined : value));
}

/** What a scope means for the statements in it. A new superclass, say, is a change of the `class` line alone. */
function headOf(fact: ScopeFact): unknown {
  if (fact.is === 'class' || fact.is === 'module') return fact.name;
  if (fact.is === 'def') return [fact.receiver, fact.name];
  return fact.is === 'block' ? [fact.call.receiver, fact.call.name] : fact;
}
