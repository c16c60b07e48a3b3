import { TOP_SCOPE, type ScopeFact } from '../../facts/scope-fact.ts';
import type { Span } from '../../facts/span.ts';
import type { BlockMeaning } from '../../libraries/description/library.ts';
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

/** What follows from a scope's fact and its parents. */
interface ScopeDetails {
  readonly fact: ScopeFact;
  readonly parent: Scope | undefined;
  readonly frame: Scope;
  readonly block: BlockMeaning | undefined;
  readonly hook: Scope | undefined;
  readonly ownTiming: Timing;
  readonly timing: Timing;
}

/** Most lookups ask a scope only for its file, so its outline is read no sooner than it is needed. */
export class Scope {
  readonly file: ProjectFile;
  private known: ScopeDetails | undefined;

  constructor(
    readonly id: number,
    readonly table: ScopeTable,
  ) {
    this.file = table.file;
  }

  get fact(): ScopeFact {
    return this.details.fact;
  }

  get parent(): Scope | undefined {
    return this.details.parent;
  }

  /** The nearest file, class body or method: this scope without its blocks and branches. */
  get frame(): Scope {
    return this.details.frame;
  }

  get block(): BlockMeaning | undefined {
    return this.details.block;
  }

  /** The `included` method, `included do` block or such that this is, or stands in. */
  get hook(): Scope | undefined {
    return this.details.hook;
  }

  /** When it runs, given that its parent does. */
  get ownTiming(): Timing {
    return this.details.ownTiming;
  }

  get timing(): Timing {
    return this.details.timing;
  }

  private get details(): ScopeDetails {
    return (this.known ??= detailsOf(this));
  }

  /** This scope or the nearest one around it that passes the test. */
  closest(test: (scope: Scope) => boolean): Scope | undefined {
    if (test(this)) return this;
    let scope = this.parent;
    while (scope && !test(scope)) scope = scope.parent;
    return scope;
  }

  isWithin(outer: Scope): boolean {
    return this === outer || (this.id > outer.id && this.parent!.isWithin(outer));
  }
}

/** One run of a hook such as `included`, or of a macro that the code itself defines. */
export interface Replay {
  /** The method or the block that runs. */
  readonly hook: Scope;
  /** The trigger is a call of it, whose arguments are the values of its parameters. */
  readonly isMacro?: true;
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
    return this.own(id);
  }

  /** For a scope that is known to be in this table. */
  own(id: number): Scope {
    return (this.scopes[id - (this.replay?.hook.id ?? TOP_SCOPE)] ??= new Scope(id, this));
  }
}

function detailsOf(scope: Scope): ScopeDetails {
  const { id, file, table } = scope;
  const fact = file.scopeFact(id);
  const parent = fact.is === 'top' ? undefined : table.get(fact.scope);
  const isTransparent = fact.is === 'block' || fact.is === 'branch' || fact.is === 'protected';
  const frame = parent && isTransparent ? parent.frame : scope;
  const block = fact.is === 'block' ? meaningOfBlock(fact.call, file) : undefined;
  const isHook = fact.is === 'def' ? HOOK_METHODS.has(fact.name) : block?.context === 'hook';
  const replay = table.replay?.hook.id === id ? table.replay : undefined;
  const ownTiming = replay ? (replay.isCertain ? 'load' : 'conditional') : timingOf(fact, block);
  const timing = weakest(ownTiming, (replay?.trigger.scope ?? parent)?.timing ?? 'load');
  return { fact, parent, frame, block, hook: isHook ? scope : parent?.hook, ownTiming, timing };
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
