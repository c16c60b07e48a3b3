import { TOP_SCOPE, type ScopeFact } from '../../facts/scope-fact.ts';
import type { Span } from '../../facts/span.ts';
import type { BlockMeaning } from '../../libraries/library.ts';
import { HOOK_METHODS } from '../../libraries/ruby/reflection.ts';
import { meaningOfBlock } from '../../libraries/vocabulary.ts';
import type { ProjectFile } from './project-file.ts';

/** When code runs: whenever its file loads, perhaps then, or at some later call. */
export type Timing = 'load' | 'conditional' | 'later';

const CUTS_LOADING_SHORT = /^(?:LoadError|ScriptError|NameError|StandardError|Exception|\*)$/;

/** A piece of code, with the scope that it stands in. */
export interface Site {
  readonly scope: Scope;
  readonly at: Span;
}

export class Scope {
  /** The nearest file, class body or method: this scope without its blocks and branches. */
  readonly frame: Scope;
  readonly block: BlockMeaning | undefined;
  /** The `included` method, `included do` block or such that this is, or stands in. */
  readonly hook: Scope | undefined;
  readonly file: ProjectFile;
  /** When it runs, given that its parent does. */
  readonly ownTiming: Timing;
  readonly timing: Timing;

  constructor(
    readonly fact: ScopeFact,
    readonly parent: Scope | undefined,
    readonly table: ScopeTable,
  ) {
    const isTransparent = fact.is === 'block' || fact.is === 'branch' || fact.is === 'protected';
    this.frame = parent && isTransparent ? parent.frame : this;
    this.block = fact.is === 'block' ? meaningOfBlock(fact.call, table.file) : undefined;
    this.file = table.file;
    const isHook = fact.is === 'def' ? HOOK_METHODS.has(fact.name) : this.block?.context === 'hook';
    this.hook = isHook ? this : parent?.hook;
    const { replay } = table;
    if (replay?.hook.fact === fact) {
      this.ownTiming = replay.isCertain ? 'load' : 'conditional';
      this.timing = weakest(this.ownTiming, replay.trigger.scope.timing);
    } else {
      this.ownTiming = timingOf(fact, this.block);
      this.timing = weakest(this.ownTiming, parent?.timing ?? 'load');
    }
  }

  /** This scope or the nearest one around it that passes the test. */
  closest(test: (scope: Scope) => boolean): Scope | undefined {
    if (test(this)) return this;
    let scope = this.parent;
    while (scope && !test(scope)) scope = scope.parent;
    return scope;
  }

  isWithin(outer: Scope): boolean {
    return this === outer || (this.fact.id > outer.fact.id && this.parent!.isWithin(outer));
  }
}

/** One run of a hook such as `included`. */
export interface Replay {
  readonly hook: Scope;

  /** The statement that sets it off. */
  readonly trigger: Site;
  readonly isCertain: boolean;
}

/** A file's scopes by id. Each replay has a table of its own, since the code means something else each time. */
export class ScopeTable {
  /** The file whose loading makes this code run. */
  readonly runBy: ProjectFile;
  /** By id, counted from the hook's in a replay. */
  private readonly scopes: (Scope | undefined)[] = [];

  constructor(
    readonly file: ProjectFile,
    readonly replay?: Replay,
  ) {
    this.runBy = replay?.trigger.scope.table.runBy ?? file;
  }

  get top(): Scope {
    return this.get(TOP_SCOPE);
  }

  get(id: number): Scope {
    const hook = this.replay?.hook;
    if (hook && !this.file.scopes.get(id).isWithin(hook)) return this.file.scopes.get(id);
    return (this.scopes[id - (hook?.fact.id ?? TOP_SCOPE)] ??= this.build(id));
  }

  private build(id: number): Scope {
    const fact = this.file.scopeFact(id);
    return new Scope(fact, fact.is === 'top' ? undefined : this.get(fact.scope), this);
  }
}

function timingOf(fact: ScopeFact, block: BlockMeaning | undefined): Timing {
  if (block) return block.runs === 'now' ? 'load' : block.runs === 'maybe' ? 'conditional' : 'later';
  if (fact.is === 'def') return 'later';
  if (fact.is === 'protected')
    return fact.catches.some((name) => CUTS_LOADING_SHORT.test(name)) ? 'conditional' : 'load';
  return fact.is === 'branch' ? 'conditional' : 'load';
}

function weakest(one: Timing, other: Timing): Timing {
  return one === 'load' || other === 'later' ? other : one;
}
