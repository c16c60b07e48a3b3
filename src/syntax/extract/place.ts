import type { LocalsFact } from '../../facts/file-facts.ts';
import type { ScopeFact } from '../../facts/scope-fact.ts';
import { literalText, UNKNOWN, type Origin, type Value } from '../../facts/value.ts';
import { HOOK_METHODS } from '../../libraries/ruby/reflection.ts';
import { makesModule, runsInPlace } from '../../libraries/vocabulary.ts';

export type Draft<Fact> = { -readonly [Key in keyof Fact]: Fact[Key] };

const MISSING_HOOKS = new Set(['method_missing', 'respond_to_missing?']);

/** Where the walk stands: a scope with its local variables. */
export class Place {
  /** The nearest scope that starts with no local variables. */
  readonly frame: Place;
  readonly depth: number;
  /** Whether calls here can shape a class, as in a class body or a hook. */
  readonly isDeclarative: boolean;
  /** The body of the `method_missing` or `respond_to_missing?` that this is in. More is kept there, to decide loops. */
  readonly missingHook: Place | undefined;
  /** Which part of the facts needs this scope; `statement` when it is one itself. */
  keptIn: 'statement' | 'outline' | 'uses' | undefined;
  /** For the body of a trailing `if`: where its condition, which runs first, ends. */
  conditionEnd: number | undefined;
  /** For a block: of what it is handed. */
  parametersOrigin: Origin;
  private readonly localsOwner: Place;
  private locals: Map<string, Local> | undefined;

  constructor(
    readonly fact: Draft<ScopeFact>,
    readonly parent?: Place,
  ) {
    const isTransparent = fact.is === 'branch' || fact.is === 'protected';
    this.frame = parent && (isTransparent || fact.is === 'block') ? parent.frame : this;
    this.parametersOrigin = fact.is === 'def' ? 'parameters' : 'data';
    this.depth = parent ? parent.depth + 1 : 0;
    this.localsOwner = parent && isTransparent ? parent.localsOwner : this;
    this.missingHook = isMissingHook(fact) ? this : this.frame === this ? undefined : parent?.missingHook;
    if (fact.is === 'def') this.isDeclarative = HOOK_METHODS.has(fact.name);
    else if (fact.is === 'block')
      this.isDeclarative = makesModule(fact.call) || (runsInPlace(fact.call) && parent!.isDeclarative);
    else this.isDeclarative = !isTransparent || (parent?.isDeclarative ?? true);
  }

  get id(): number {
    return this.fact.id;
  }

  /** The variables that start here; undefined when there are none. */
  get localsFact(): LocalsFact | undefined {
    if (!this.locals) return undefined;
    const names = [...this.locals.keys()];
    const unread = names.filter((name) => !this.locals!.get(name)!.isRead);
    return { scope: this.id, names, unread: unread.length > 0 ? unread : undefined };
  }

  /** Notes that the name is read, and says whether it is a local variable here. */
  useLocal(name: string): boolean {
    const local = this.findLocal(name);
    if (local) local.isRead = true;
    return local !== undefined;
  }

  originOfLocal(name: string): Origin {
    return this.findLocal(name)?.origin ?? 'data';
  }

  /** Undefined when `name` is no local variable here. */
  readLocal(name: string): Value | undefined {
    const local = this.findLocal(name);
    if (!local) return undefined;
    // Outside the branch that assigns it, a variable may still be nil.
    return this.isWithin(local.assignedIn) ? local.value : UNKNOWN;
  }

  /** Starts a variable that hides any outer one, as a parameter does. */
  declareLocal(name: string, value: Value, origin = this.parametersOrigin): void {
    (this.localsOwner.locals ??= new Map()).set(name, { value, origin, assignedIn: this, isRead: false });
  }

  assignLocal(name: string, value: Value, origin: Origin = 'data'): void {
    const local = this.findLocal(name);
    if (local && (local.origin === 'literals' || origin === 'data')) local.origin = origin;
    // After `name = name.to_s`, the rest of the hook sees the new value.
    const isReplaced = local?.assignedIn === this && this.missingHook === this;
    if (!local || isReplaced)
      this.declareLocal(name, value.is === 'unknown' ? value : { is: 'local', scope: this.id, value }, origin);
    // Earlier reads share the object, so they learn of the second assignment too.
    else if (local.value !== UNKNOWN) forget(local.value);
  }

  private findLocal(name: string): Local | undefined {
    const owner = this.localsOwner;
    return owner.locals?.get(name) ?? (owner.fact.is === 'block' ? owner.parent?.findLocal(name) : undefined);
  }

  private isWithin(outer: Place): boolean {
    return this === outer || (this.parent?.isWithin(outer) ?? false);
  }
}

interface Local {
  readonly value: Value;
  readonly assignedIn: Place;
  origin: Origin;
  isRead: boolean;
}

function isMissingHook(fact: ScopeFact): boolean {
  if (fact.is === 'def') return MISSING_HOOKS.has(fact.name);
  const isMethodBody = fact.is === 'block' && /^define_(?:singleton_)?method$/.test(fact.call.name);
  return isMethodBody && MISSING_HOOKS.has(literalText(fact.call.args[0]) ?? '');
}

function forget(value: Value): void {
  Object.assign(value, { is: 'unknown', scope: undefined, value: undefined, index: undefined });
}
