import type { Span } from '../../facts/span.ts';
import type { Scope, ScopeTable } from '../scopes/scope.ts';
import type { Context, Receiver } from './context.ts';
import type { ConstantEntry, Definition, MethodEntry, Mixin, Namespace } from './namespace.ts';

/** All that the loading of one file puts into the graph, in order, with the hooks that it sets off. */
export class Document {
  readonly definitions: Definition[] = [];
  readonly constants: ConstantEntry[] = [];
  readonly methods: MethodEntry[] = [];
  readonly mixins: Mixin[] = [];
  /** What the hooks of a project's file define when other files set them off. */
  readonly hookMethods: MethodEntry[] = [];
  /** When its linking began, by the graph's clock. */
  begunAt = 0;
  /** In a project's file: the time before each statement, and after the last. */
  readonly timesBefore: number[] = [];
  /** The class or module of each body. */
  readonly opened = new Map<Scope, Namespace>();
  /** Each run of a hook. */
  readonly replays = new Map<ScopeTable, HookBindings>();
  /** What the scopes and calls meant when their statements were linked. */
  meanings = emptyMeanings();
}

export interface HookBindings {
  readonly self: Receiver | undefined;
  readonly base: Receiver | undefined;
}

export interface Meanings {
  readonly contexts: Map<Scope, Context>;
  readonly nestings: Map<Scope, readonly Namespace[]>;
  readonly results: CallResult[];
}

/** The class, module or object that a call makes. */
export interface CallResult extends Span {
  readonly table: ScopeTable;
  readonly namespace: Namespace;
}

export function emptyMeanings(): Meanings {
  return { contexts: new Map(), nestings: new Map(), results: [] };
}
