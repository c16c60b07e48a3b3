import type { CallFact, ReferenceFact, UntypedCall, Uses } from '../../facts/file-facts.ts';
import type { Origin, Value } from '../../facts/value.ts';

/**
 * Uses in which the calls and references, three quarters of all facts, are rows of numbers. That is a third of the
 * JSON, and they come back as objects of one shape, which rules read faster.
 */
export interface UsesInRows extends Omit<Uses, 'calls' | 'untypedCalls' | 'references'> {
  readonly names: readonly string[];
  /** Path, scope, start, length. */
  readonly references: readonly number[];
  /** Name, scope, start, length, argument count, receiver, origin. */
  readonly calls: readonly number[];
  /** Name, scope, start, length, origin. */
  readonly untypedCalls: readonly number[];
  /** The calls that do not fit a row, in order. */
  readonly otherCalls: readonly CallFact[];
}

const NONE = -1;
const SELF = -2;
const ORIGINS: readonly Origin[] = ['literals', 'parameters', 'data'];
const SELF_VALUE: Value = { is: 'self' };

export function toRows(uses: Uses): UsesInRows {
  const indexes = new Map<string, number>();
  const indexOf = (name: string): number => indexes.get(name) ?? indexes.set(name, indexes.size).size - 1;
  const references: number[] = [];
  const calls: number[] = [];
  const otherCalls: CallFact[] = [];
  for (const { path, scope, start, end } of uses.references) references.push(indexOf(path), scope, start, end - start);
  for (const call of uses.calls) {
    const { name, scope, start, end, argumentCount = NONE, receiver } = call;
    const written = receiver && writtenForm(receiver, start);
    if (call.firstArgument || call.via || (receiver && !written)) {
      otherCalls.push(call);
      calls.push(NONE);
    } else {
      const code = !written ? NONE : receiver.is === 'self' ? SELF : indexOf(written);
      calls.push(indexOf(name), scope, start, end - start, argumentCount, code, ORIGINS.indexOf(call.origin));
    }
  }
  const untypedCalls: number[] = [];
  for (const { name, scope, start, end, origin } of uses.untypedCalls) {
    untypedCalls.push(indexOf(name), scope, start, end - start, ORIGINS.indexOf(origin));
  }
  return { ...uses, names: [...indexes.keys()], references, calls, untypedCalls, otherCalls };
}

export function fromRows({ names, references: paths, calls: rows, otherCalls, ...rest }: UsesInRows): Uses {
  const references: ReferenceFact[] = [];
  for (let at = 0; at < paths.length; at += 4) {
    const start = paths[at + 2]!;
    references.push({ path: names[paths[at]!]!, scope: paths[at + 1]!, start, end: start + paths[at + 3]! });
  }
  const calls: CallFact[] = [];
  for (let at = 0, others = 0; at < rows.length;) {
    const other = rows[at] === NONE ? otherCalls[others++] : undefined;
    const start = other ? other.start : rows[at + 2]!;
    const count = rows[at + 4];
    calls.push({
      name: other ? other.name : names[rows[at]!]!,
      scope: other ? other.scope : rows[at + 1]!,
      start,
      end: other ? other.end : start + rows[at + 3]!,
      receiver: other ? other.receiver : receiverFrom(rows[at + 5]!, names, start),
      argumentCount: other ? other.argumentCount : count === NONE ? undefined : count,
      firstArgument: other?.firstArgument,
      via: other?.via,
      origin: other ? other.origin : ORIGINS[rows[at + 6]!]!,
    } satisfies Record<keyof CallFact, unknown>);
    at += other ? 1 : 7;
  }
  return { ...rest, references, calls, untypedCalls: untypedCallsFrom(rest.untypedCalls, names) };
}

function untypedCallsFrom(rows: readonly number[], names: readonly string[]): UntypedCall[] {
  const calls: UntypedCall[] = [];
  for (let at = 0; at < rows.length; at += 5) {
    const start = rows[at + 2]!;
    const end = start + rows[at + 3]!;
    calls.push({ name: names[rows[at]!]!, scope: rows[at + 1]!, start, end, origin: ORIGINS[rows[at + 4]!]! });
  }
  return calls;
}

/** The receivers that their text alone describes, given that they stand at the start of the call. */
function writtenForm(receiver: Value, start: number): string | undefined {
  if (receiver.is === 'self') return 'self';
  if (receiver.is === 'ivar') return receiver.name;
  if (receiver.is === 'call') {
    const isLoneName = receiver.start === start && receiver.end === start + receiver.name.length && !receiver.block;
    return isLoneName && /^[a-z_]/.test(receiver.name) ? receiver.name : undefined;
  }
  const isPlain =
    receiver.is === 'constant' && receiver.start === start && receiver.end === start + receiver.path.length;
  return isPlain ? receiver.path : undefined;
}

function receiverFrom(code: number, names: readonly string[], start: number): Value | undefined {
  if (code < 0) return code === SELF ? SELF_VALUE : undefined;
  const text = names[code]!;
  if (text.startsWith('@')) return { is: 'ivar', name: text };
  const end = start + text.length;
  return /^[a-z_]/.test(text)
    ? { is: 'call', name: text, args: [], start, end }
    : { is: 'constant', path: text, start, end };
}
