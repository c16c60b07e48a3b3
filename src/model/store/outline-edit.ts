import type { Outline, Statement } from '../../facts/file-facts.ts';
import { TOP_SCOPE } from '../../facts/scope-fact.ts';
import type { MethodChanges } from '../link/relink-methods.ts';
import type { Fields } from './heap-format.ts';

/** Where the parts of a file's stored outline have gone in its new one. */
export class OutlineEdit implements MethodChanges {
  readonly removed = new Set<Statement>();
  readonly added = new Map<Statement, number>();
  readonly facts = new Map<object, object>();
  private readonly offsets = new Map<number, number>();
  private readonly scopeIds = new Map<number, number>();
  private readonly settled = new WeakSet<object>();

  private constructor(readonly before: Outline) {}

  /**
   * Undefined unless the two differ only in positions, in plain methods, and in what linking never read. `isAsked` says
   * whether it looked for a method of this name.
   */
  static between(before: Outline, after: Outline, isAsked: (method: string) => boolean): OutlineEdit | undefined {
    const edit = new OutlineEdit(before);
    const [wasPlain, isPlain] = [plainMethodsIn(before, isAsked), plainMethodsIn(after, isAsked)];
    const isUnread = (fact: Fields, key: string): boolean => {
      if (fact === (before as unknown)) return key === 'rootNames' || key === 'statements';
      return wasPlain.has(fact) && !METHOD_HEAD.has(key);
    };
    const isPaired =
      edit.pair(before, after, isUnread) &&
      edit.align(after, wasPlain, isPlain).every(([old, fresh]) => edit.pair(old, fresh, isUnread));
    return isPaired && keepsOrder(edit.offsets) && keepsOrder(edit.scopeIds) ? edit : undefined;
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

  /** The statements that should correspond, once the plain methods that only one side has are set aside. */
  private align({ statements }: Outline, wasPlain: PlainMethods, isPlain: PlainMethods): [unknown, unknown][] {
    const former = this.before.statements;
    const pairs: [unknown, unknown][] = [];
    const nameOf = (fact: Statement | undefined): string | undefined => (fact?.is === 'def' ? fact.name : undefined);
    for (let [one, other] = [0, 0]; one < former.length || other < statements.length;) {
      const [old, fresh] = [former[one], statements[other]];
      const isNew = (): boolean => !former.slice(one).some((each) => nameOf(each) === nameOf(fresh));
      if (isPlain.get(fresh) && nameOf(old) !== nameOf(fresh) && (!wasPlain.get(old) || isNew())) {
        this.added.set(statements[other++]!, one);
      } else if (wasPlain.get(old) && nameOf(old) !== nameOf(fresh)) {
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

/**
 * The `def`s that hold no statement and that linking did not ask for. True for those that can be linked by themselves.
 */
type PlainMethods = ReadonlyMap<unknown, boolean>;

function plainMethodsIn({ statements, scopes }: Outline, isAsked: (method: string) => boolean): PlainMethods {
  const facts = [...statements, ...scopes].filter((fact) => fact.is !== 'top');
  const parents = new Set(facts.map(({ scope }) => scope));
  const byId = new Map(facts.flatMap((fact) => ('id' in fact ? [[fact.id, fact]] : [])));
  const isInBodies = (id: number): boolean => {
    const fact = byId.get(id);
    if (!fact) return true;
    const isBody = fact.is === 'class' || fact.is === 'module' || (fact.is === 'singleton' && fact.of.is === 'self');
    return isBody && isInBodies(fact.scope);
  };
  const plain = statements
    .filter((fact) => fact.is === 'def')
    .filter(({ id, name }) => !parents.has(id) && !isAsked(name));
  return new Map(
    plain.map((fact) => [
      fact,
      fact.scope !== TOP_SCOPE && isInBodies(fact.scope) && (fact.receiver?.is ?? 'self') === 'self',
    ]),
  );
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
