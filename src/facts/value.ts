import type { Span } from './span.ts';

/** As much of an expression as the model can use. */
export type Value =
  | { readonly is: 'unknown' }
  | { readonly is: 'self' }
  | ConstantValue
  /** `expression::Name` */
  | { readonly is: 'member'; readonly of: Value; readonly name: string }
  | { readonly is: 'symbol' | 'string' | 'regexp'; readonly text: string }
  | { readonly is: 'template'; readonly className: string; readonly parts: readonly Value[] }
  /** A float, and an integer in a condition, has its `number`. */
  | { readonly is: 'literal'; readonly className: string; readonly number?: number }
  | { readonly is: 'list'; readonly items: readonly Value[] }
  | { readonly is: 'hash'; readonly entries: readonly (readonly [key: Value, value: Value])[] }
  | { readonly is: 'splat'; readonly of: Value }
  | CallValue
  | Definitions
  /** A local variable with a single assignment, which stands in `scope`. */
  | { readonly is: 'local'; readonly scope: number; readonly value: Value }
  /** A positional parameter of the method or block `scope` that is never assigned. */
  | { readonly is: 'parameter'; readonly scope: number; readonly index: number }
  /** The `*args` of the method `scope`, which start at `index`. */
  | { readonly is: 'rest'; readonly scope: number; readonly index: number }
  | { readonly is: 'ivar'; readonly name: string };

export interface ConstantValue extends Span {
  readonly is: 'constant';
  /** `A`, `A::B` or `::A`, without white space. */
  readonly path: string;
}

/** A string of code that defines methods and does nothing else, by their names. */
export interface Definitions {
  readonly is: 'definitions';
  readonly methods: readonly Value[];
  readonly singletonMethods: readonly Value[];
}

/** The span leaves out the block. `send(:name, ...)` is recorded as a call of `name`. */
export interface CallValue extends Span {
  readonly is: 'call';
  readonly name: string;
  readonly receiver?: Value;
  readonly args: readonly Value[];
  readonly via?: Dispatch;
  /** Given a block: `literal` for one written in place, `passed` for `&block`. */
  readonly block?: 'literal' | 'passed';
}

/** What the text in a value can come from: the file's literals, those and its method's parameters, or anything. */
export type Origin = 'literals' | 'parameters' | 'data';

/** `send` also stands for `__send__`. */
export type Dispatch = 'send' | 'public_send';

export const UNKNOWN: Value = { is: 'unknown' };

export function withoutLocals(value: Value): Value {
  return value.is === 'local' ? withoutLocals(value.value) : value;
}

export function literalText(value: Value | undefined): string | undefined {
  return value?.is === 'symbol' || value?.is === 'string' ? value.text : undefined;
}

/** The value of `key:` in a call's trailing options. */
export function optionOf(call: Pick<CallValue, 'args'>, key: string): Value | undefined {
  const options = call.args.at(-1);
  return options?.is === 'hash' ? options.entries.find(([name]) => literalText(name) === key)?.[1] : undefined;
}

export function isTrue(value: Value | undefined): boolean {
  return value?.is === 'literal' && value.className === 'TrueClass';
}

export function isFalse(value: Value | undefined): boolean {
  return value?.is === 'literal' && (value.className === 'FalseClass' || value.className === 'NilClass');
}

/** Whether the value is spelled `path` or `::path`. */
export function spells(value: Value | undefined, path: string): boolean {
  return value?.is === 'constant' && (value.path === path || value.path === `::${path}`);
}
