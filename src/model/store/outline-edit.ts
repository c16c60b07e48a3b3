import type { Outline } from '../../facts/file-facts.ts';
import type { Fields } from './heap-format.ts';

/** Where the parts of a file's stored outline have gone in its new one. */
export class OutlineEdit {
  readonly facts = new Map<object, object>();
  private readonly offsets = new Map<number, number>();
  private readonly scopeIds = new Map<number, number>();
  private readonly settled = new WeakSet<object>();

  private constructor(readonly before: Outline) {}

  /**
   * Undefined unless the two differ only in positions, and in what linking never read. `isAsked` says whether it looked
   * for a method of this name.
   */
  static between(before: Outline, after: Outline, isAsked: (method: string) => boolean): OutlineEdit | undefined {
    const edit = new OutlineEdit(before);
    const parents = new Set(
      [...before.statements, ...before.scopes].map((fact) => (fact.is === 'top' ? undefined : fact.scope)),
    );
    const isUnread = (fact: Fields, key: string): boolean => {
      if (fact === (before as unknown)) return key === 'rootNames';
      const isPlainMethod = fact.is === 'def' && !parents.has(fact.id as number) && !isAsked(fact.name as string);
      return isPlainMethod && !METHOD_HEAD.has(key);
    };
    return edit.pair(before, after, isUnread) && keepsOrder(edit.offsets) && keepsOrder(edit.scopeIds)
      ? edit
      : undefined;
  }

  scopeId(id: number): number {
    return this.scopeIds.get(id) ?? id;
  }

  /** Offset 0 also stands for "from the start", so only a span's `start` moves from there. */
  start(offset: number): number {
    return this.offsets.get(offset) ?? offset;
  }

  /** Updates the positions in a stored record of this file, and in the literals that belong to it. */
  move(record: Fields, belongs: (part: Fields) => boolean): void {
    if (this.settled.has(record)) return;
    this.settled.add(record);
    for (const [key, value] of Object.entries(record)) {
      if (typeof value === 'number' && (value > 0 || (key === 'start' && record.end !== 0))) {
        if (isOffset(key)) record[key] = this.start(value);
        else if (isScopeId(key)) record[key] = this.scopeId(value);
      } else if (Array.isArray(value) || (isLiteral(value) && belongs(value))) {
        this.move(value as Fields, belongs);
      }
    }
  }

  private pair(before: unknown, after: unknown, isUnread: (fact: Fields, key: string) => boolean): boolean {
    if (typeof before !== 'object' || typeof after !== 'object' || !before || !after) return before === after;
    const [old, fresh] = [before, after] as [Fields, Fields];
    this.facts.set(old, fresh);
    this.settled.add(fresh);
    return Object.keys({ ...old, ...fresh }).every((key) => {
      const [one, other] = [old[key], fresh[key]];
      if (isUnread(old, key)) return true;
      const moves = isOffset(key) ? this.offsets : isScopeId(key) ? this.scopeIds : undefined;
      if (!moves || typeof one !== 'number' || typeof other !== 'number') return this.pair(one, other, isUnread);
      return (moves.get(one) ?? moves.set(one, other).get(one)) === other;
    });
  }
}

/** What linking reads of every `def`. */
const METHOD_HEAD = new Set(['is', 'id', 'scope', 'name', 'receiver', 'start', 'end']);

function isOffset(key: string): boolean {
  return /^(?:start|end|from|offset|group)$|(?:Start|End|Offset)$/.test(key);
}

function isScopeId(key: string): boolean {
  return key === 'id' || key === 'scope';
}

function keepsOrder(moves: ReadonlyMap<number, number>): boolean {
  const targets = [...moves].sort(([a], [b]) => a - b).map(([, target]) => target);
  return targets.every((target, index) => index === 0 || targets[index - 1]! < target);
}

export function isLiteral(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
