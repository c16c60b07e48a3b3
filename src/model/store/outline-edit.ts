import type { FileFacts, Outline, Statement } from '../../facts/file-facts.ts';
import type { StatementChanges } from '../link/relink.ts';
import type { Fields } from './heap-format.ts';
import { labelOf, LooseStatements } from './loose-statements.ts';

/** Where the parts of a file's stored outline have gone in its new one. */
export class OutlineEdit implements StatementChanges {
  readonly removed = new Set<Statement>();
  readonly added = new Map<Statement, number>();
  readonly facts = new Map<object, object>();
  private readonly offsets = new Map<number, number>();
  private readonly scopeIds = new Map<number, number>();
  private readonly settled = new WeakSet<object>();

  private constructor(readonly before: Outline) {}

  /**
   * Undefined unless the two differ only in positions, in loose statements, and in what linking never read. `isAsked` says
   * whether it looked for a method of this name.
   */
  static between(before: Outline, after: Outline, isAsked: (method: string) => boolean): OutlineEdit | undefined {
    const edit = new OutlineEdit(before);
    const [wasLoose, isLoose] = [new LooseStatements(before, isAsked), new LooseStatements(after, isAsked)];
    const isUnread = (fact: Fields, key: string): boolean => {
      if (fact === (before as unknown)) return key === 'rootNames' || key === 'statements';
      return wasLoose.isPlainMethod(fact) && !METHOD_HEAD.has(key);
    };
    const isPaired =
      edit.pair(before, after, isUnread) &&
      edit.align(after, wasLoose, isLoose).every(([old, fresh]) => edit.pair(old, fresh, isUnread));
    return isPaired && keepsOrder(edit.offsets) && keepsOrder(edit.scopeIds) ? edit : undefined;
  }

  /** Whether the two say the same to a check that reads none of the file's uses or root names. */
  static isOfBodiesOnly(before: FileFacts, after: FileFacts): boolean {
    const edit = new OutlineEdit(before.outline);
    const loose = new LooseStatements(before.outline, () => false);
    const isUnread = (fact: Fields, key: string): boolean =>
      fact === (before.outline as unknown) ? key === 'rootNames' : key === 'exits' && loose.isPlainMethod(fact);
    if (!edit.pair(before.outline, after.outline, isUnread)) return false;
    // An early exit leads from the outline to scopes that only the uses hold. The map grows as they are paired.
    const [former, current] = [before, after].map(({ uses }) => new Map(uses.scopes.map((fact) => [fact.id, fact])));
    for (const [id, newId] of edit.scopeIds)
      if (!edit.pair(former!.get(id), current!.get(newId), isUnread)) return false;
    return keepsOrder(edit.offsets) && keepsOrder(edit.scopeIds);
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
    if (this.settled.has(record) || this.removed.has(record as never)) return;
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

  /** The statements that should correspond, once the loose ones that only one side has are set aside. */
  private align({ statements }: Outline, wasLoose: LooseStatements, isLoose: LooseStatements): [unknown, unknown][] {
    const former = this.before.statements;
    const pairs: [unknown, unknown][] = [];
    const newClasses = isLoose.newClassesSince(this.before);
    for (let [one, other] = [0, 0]; one < former.length || other < statements.length;) {
      const [old, fresh] = [former[one], statements[other]];
      const differs = labelOf(old) !== labelOf(fresh);
      const isNew = (): boolean => !former.slice(one).some((each) => labelOf(each) === labelOf(fresh));
      if (newClasses.has(fresh!) || (differs && isLoose.has(fresh) && (!wasLoose.has(old) || isNew()))) {
        this.added.set(statements[other++]!, one);
      } else if (differs && wasLoose.has(old)) {
        this.removed.add(former[one++]!);
      } else {
        pairs.push([former[one++], statements[other++]]);
      }
    }
    return pairs;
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
