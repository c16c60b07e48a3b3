import type { CallValue } from '../../facts/value.ts';
import type { Scope } from '../scopes/scope.ts';
import type { Namespace } from './namespace.ts';

/** An object, by the class in which its methods are looked up. A class or module has its singleton class there. */
export interface Receiver {
  readonly type: Namespace;
  /** False when it may be of a subclass, or of any class that mixes `type` in. */
  readonly isExact: boolean;
  /** The call of `new` that made it. */
  readonly madeBy?: { readonly call: CallValue; readonly scope: Scope };
}

/** Where a definition lands. */
export interface Target {
  readonly namespace: Namespace;
  /** False when it lands in some descendant, or in the singleton class of one instance. */
  readonly isExact: boolean;
}

/** Two of Ruby's three contexts; each is undefined where it is unknown. The third is `nestingOf`. */
export interface Context {
  readonly self: Receiver | undefined;
  readonly definee: Target | undefined;
}
