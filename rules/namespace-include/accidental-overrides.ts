import {
  chainOf,
  classMethodsNameOf,
  hooksOf,
  isCore,
  likely,
  lookupAt,
  lookupMethodIn,
  mayCallSuper,
  METHOD_MISSING,
  nestingOf,
  openedBy,
  programOf,
  projectOf,
  referencesOf,
  RESPOND_TO_MISSING,
  selfCallsOf,
  slotOf,
  type CallSite,
  type Method,
  type Mixin,
  type Namespace,
  type Project,
} from '../../src/model/index.ts';

export interface Override {
  readonly winner: Method;
  readonly loser: Method;
}

/** What Ruby's own modules call on `self`, and so expect to be replaced. */
const PROTOCOL = new Set(['each', '<=>', 'initialize_copy', METHOD_MISSING, RESPOND_TO_MISSING]);

/** An inherited method that a module replaces, where the class wants nothing of the module but its constants. */
export function accidentalOverrideBy(mixin: Mixin): Override | undefined {
  const { module, target, scope, kind } = mixin;
  const program = programOf(scope.file);
  const project = projectOf(scope.file);
  if (kind !== 'include' || scope.table.replay || openedBy(scope.frame) !== target) return undefined;
  if (hooksOf(module, 'included', program).length > 0 || classMethodsNameOf(module, program)) return undefined;
  const brought = chainOf(module, program).map(({ namespace }) => namespace);
  if (!usesConstantsOf(brought, target)) return undefined;

  const names = new Set(brought.flatMap(methodNamesOf));
  const overrides = [...names].flatMap((name) => overrideOf(name, mixin, brought) ?? []);
  if (overrides.length === 0 || [...selfCallsOf(target)].some((call) => names.has(nameCalledBy(call))))
    return undefined;
  const ancestors = chainOf(target, program).filter(({ namespace }) => !brought.includes(namespace));
  const called = new Set(ancestors.flatMap(({ namespace }) => [...selfCallsOf(namespace)].map(({ at }) => at.name)));
  return overrides.find(({ loser }) => !called.has(loser.name) && !mayBeCalledByItsOwner(loser, project));
}

/**
 * The tables do not say what a library calls on `self`, as Minitest does `setup`. An exception's `message` calls
 * `to_s`.
 */
function mayBeCalledByItsOwner({ entry, owner, name }: Method, project: Project): boolean {
  return !entry && (!isCore(owner, project) || owner.label(name) === 'Exception#to_s');
}

function usesConstantsOf(modules: readonly Namespace[], user: Namespace): boolean {
  const names = new Set(
    modules.flatMap(({ constants, builtin }) => [...constants.keys(), ...(builtin?.constants.keys() ?? [])]),
  );
  for (const site of names.size > 0 ? referencesOf(user) : []) {
    const [name = ''] = site.at.path.split('::', 1);
    const owner = names.has(name) ? likely(lookupAt(name, site))?.owner : undefined;
    if (owner && modules.includes(owner) && !nestingOf(site.scope).includes(owner)) return true;
  }
  return false;
}

function overrideOf(name: string, mixin: Mixin, brought: readonly Namespace[]): Override | undefined {
  const { target, scope } = mixin;
  const vantage = { program: programOf(scope.file) };
  const chain = chainOf(target, vantage.program);
  const position = chain.findIndex(({ namespace }) => slotOf(namespace, name, vantage));
  const link = chain[position];
  // A module that the class had already, from its superclass, replaces nothing anew.
  if (PROTOCOL.has(name) || !link || link.since !== mixin.sequence || !brought.includes(link.namespace))
    return undefined;
  const slot = slotOf(link.namespace, name, vantage);
  if (slot?.is !== 'defined' || mayCallSuper(slot.method)) return undefined;
  const behind = chain.slice(position).filter(({ namespace }) => !brought.includes(namespace));
  const loser = likely(lookupMethodIn(behind, name, vantage));
  // Every class inherits a constructor that does nothing.
  return loser && (name !== 'initialize' || loser.entry) ? { winner: slot.method, loser } : undefined;
}

function methodNamesOf({ methods, builtinSide }: Namespace): string[] {
  return [...methods.keys(), ...(builtinSide?.methods.keys() ?? [])];
}

function nameCalledBy({ at, scope: { frame } }: CallSite): string {
  return at.name === 'super' && frame.fact.is === 'def' ? frame.fact.name : at.name;
}
