import { withoutLocals, type Value } from '../../facts/value.ts';
import { OPEN_STRUCT } from '../../libraries/open-struct.ts';
import { certain, likely } from '../answer.ts';
import { contextOf } from '../contexts.ts';
import { isMixedInBlindly } from '../lookup/adrift.ts';
import { chainOf, descendsFrom } from '../lookup/ancestors.ts';
import { kinOf } from '../lookup/kin.ts';
import { lookupMethod, type Method } from '../lookup/methods.ts';
import { kindOf } from '../lookup/standing.ts';
import type { MethodEntry, Mixin, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { ProjectFile } from '../project-file.ts';
import type { Project } from '../project.ts';
import { receiverOf } from '../receivers.ts';
import type { Scope } from '../scope.ts';
import { causeOf } from '../site.ts';
import { accepts, bodyOf, callsIn, isOnSelf, mayCallPrivate, mayHaveField, type CallSite } from './calls.ts';
import { dependsOnlyOnName, isReached, mayRun, type Round } from './conditions.ts';

/** A call that enters the method that it is part of again, without end. */
export interface Loop {
  /** `everywhere`: the method is on every object. `undefined-name` and `same-name` go through the hook. */
  readonly kind: 'everywhere' | 'undefined-name' | 'same-name';
  readonly call: CallSite;
  /** The method, then the helpers on the way to the call. */
  readonly path: readonly [MethodEntry, ...MethodEntry[]];
  /** For `everywhere`: the receiver's class, and the mixin that put the method on `Object`. */
  readonly receiver?: Namespace;
  readonly mixin?: Mixin;
}

const MAX_HELPERS = 5;
const SENDS = new Set(['send', '__send__', 'public_send']);

export function loopsIn(file: ProjectFile): readonly Loop[] {
  return file.project.once(findLoops).filter(({ call }) => call.scope.file === file);
}

function findLoops(project: Project): Loop[] {
  const { methodsNamed } = project.namespaces;
  const hooks = ['method_missing', 'respond_to_missing?'].flatMap((name) => methodsNamed.get(name) ?? []);
  const loops = [
    ...hooks.filter(isProjects).flatMap((hook) => loopThrough(hook) ?? []),
    ...loopsOnEveryObject(project),
  ];
  return [...new Map(loops.map((loop) => [`${loop.call.scope.file.path}:${loop.call.at.start}`, loop])).values()];
}

function isProjects(entry: MethodEntry): boolean {
  return entry.is === 'defined' && entry.isCertain && bodyOf(entry)?.file.gem === undefined && !!bodyOf(entry);
}

/** A call, with the helpers and their calls that lead to it. */
interface Visit {
  readonly call: CallSite;
  readonly path: Loop['path'];
  readonly trail: readonly CallSite[];
}

/** The calls that a method may make, in order, through the helpers that `helperOf` finds. */
function* visitsFrom(
  path: Loop['path'],
  helperOf: (call: CallSite) => Method | undefined,
  trail: readonly CallSite[] = [],
): Iterable<Visit> {
  for (const call of callsIn(bodyOf(path.at(-1))!)) {
    yield { call, path, trail };
    const helper = path.length <= MAX_HELPERS && call.scope.timing === 'later' ? helperOf(call) : undefined;
    const entry = helper?.entry;
    if (!entry || !isProjects(entry) || path.includes(entry) || accepts(helper, call.at.argumentCount) === false)
      continue;
    if (helper.visibility === 'public' || mayCallPrivate(call.at))
      yield* visitsFrom([...path, entry], helperOf, [...trail, call]);
  }
}

/** Whether the round surely makes the call: every step of its trail is reached, and no helper before it may raise. */
function isMade({ call, path, trail }: Visit, round: Round, earlier: readonly Visit[]): boolean {
  const roundOf = (entry: MethodEntry): Round =>
    entry === path[0] ? round : { ...round, body: bodyOf(entry)!, name: undefined };
  const isSkipped = (other: Visit): boolean => mayRun((other.trail[0] ?? other.call).scope, round) === false;
  const mayRaise = earlier.some(
    (other) =>
      other.trail.length > 0 && /^(?:raise|fail|throw|exit|abort)$/.test(other.call.at.name) && !isSkipped(other),
  );
  const supers = earlier
    .filter((other) => other.trail.length === 0 && other.call.at.name === 'super')
    .map((other) => other.call);
  return (
    !mayRaise &&
    [...trail, call].every((step, index) => isReached(step, roundOf(path[index]!), index === 0 ? supers : []))
  );
}

function loopThrough(hook: MethodEntry): Loop | undefined {
  const body = bodyOf(hook)!;
  const { program } = causeOf(hook).scope.file;
  const { owner } = hook;
  const types = receiversOf(owner, program);
  const answering = types.filter((type) => likely(lookupMethod(type, hook.name, { program }))?.entry === hook);
  if (answering.length === 0 || types.some((type) => descendsFrom(type, OPEN_STRUCT, program))) return undefined;
  const isSelf = ({ at, scope }: CallSite): boolean =>
    isOnSelf(at) &&
    contextOf(scope).self?.type !== undefined &&
    scope.closest(
      (each) => !!each.block && each.block.context !== 'unchanged' && each.frame === scope.frame && each !== body,
    ) === undefined;
  const helperOf = (call: CallSite): Method | undefined => {
    const [method, ...others] = isSelf(call)
      ? answering.map((type) => certain(lookupMethod(type, call.at.name, { program })))
      : [];
    return others.every((other) => other?.entry === method?.entry) ? method : undefined;
  };
  const isUndefined = (name: string): boolean => {
    const isAnyObject =
      types.some(({ builtin }) => builtin?.core) || types.includes(program.project.namespaces.main.singleton);
    if (isAnyObject && program.project.namespaces.methodsNamed.has(name)) return false;
    return types.every((type) => lookupMethod(type, name, { program }).is === 'absent');
  };

  const earlier: Visit[] = [];
  for (const visit of visitsFrom([hook], helperOf)) {
    const { call, path } = visit;
    const { name, argumentCount } = call.at;
    if (isSelf(call) && path.length === 1 && passesNameOn(call, hook, answering, program)) {
      const isSteady =
        hook.name !== 'method_missing' || (isUndefined(`${name} `) && !mayDefineFirst(earlier, body, call));
      if (isSteady && dependsOnlyOnName(call, body)) return { kind: 'same-name', call, path };
    } else if (isSelf(call) && hook.name === 'method_missing' && name !== 'super' && isUndefined(name)) {
      const fits =
        accepts({ entry: hook, builtin: undefined }, argumentCount === undefined ? undefined : argumentCount + 1) !==
        false;
      const round = { body, name, respondsTo: undefined };
      const isHandled = mayRun(call.scope, { ...round, body: bodyOf(path.at(-1))! }) === false;
      if (fits && isMade(visit, round, earlier)) return { kind: 'undefined-name', call, path };
      if (!isHandled && path.length === 1 && mayRun(call.scope, round) === true) return undefined;
    }
    earlier.push(visit);
  }
  return undefined;
}

/** The classes whose instances may run a method of `owner`; empty when they are not all known. */
function receiversOf(owner: Namespace, program: Program): Namespace[] {
  const { object } = program.project.namespaces;
  if (chainOf(object, program).some(({ namespace }) => namespace === owner)) return [object];
  const kin = kinOf(owner, program);
  if (kindOf(owner, program) === 'class') return kin ? [owner, ...kin] : [];
  return kin && !owner.isPassedOn && !isMixedInBlindly(owner, program) ? kin : [];
}

/** `send(name)` in `method_missing`, or `respond_to?(name)` in `respond_to_missing?`, with the name unchanged. */
function passesNameOn({ at }: CallSite, hook: MethodEntry, types: readonly Namespace[], program: Program): boolean {
  const isForwarder = hook.name === 'method_missing' ? SENDS.has(at.name) : at.name === 'respond_to?';
  if (!isForwarder || !isOwnName(at.firstArgument, bodyOf(hook)!)) return false;
  return types.every((type) => {
    const method = certain(lookupMethod(type, at.name, { program }));
    return !!method?.builtin && ['Kernel', 'BasicObject'].includes(method.owner.name);
  });
}

function isOwnName(written: Value | undefined, body: Scope): boolean {
  const value = written && withoutLocals(written);
  if (value?.is === 'call') return ['to_s', 'to_sym'].includes(value.name) && isOwnName(value.receiver, body);
  return value?.is === 'parameter' && value.scope === body.fact.id && value.index === 0;
}

/** Whether something before the call may define or load the method, which ends the loop. */
function mayDefineFirst(earlier: readonly Visit[], body: Scope, call: CallSite): boolean {
  const bodies = new Set([body, ...earlier.map(({ path }) => bodyOf(path.at(-1))!)]);
  const hasStatement = [...bodies].some(({ file, fact }) => {
    const plain = file.scopes.get(fact.id);
    return file.outline.statements.some(
      (each) =>
        each !== fact && file.scopes.get(each.scope).isWithin(plain) && (plain !== body || each.start < call.at.start),
    );
  });
  return hasStatement || (earlier.length > 0 && body.file.project.namespaces.hasBlindDefinitions);
}

function* loopsOnEveryObject(project: Project): Iterable<Loop> {
  const { namespaces, programs } = project;
  for (const { namespace: owner, mixin } of chainOf(namespaces.object, programs.everything)) {
    const mixins = mixin ? namespaces.object.mixins.filter(({ module }) => module === mixin.module) : [];
    for (const entry of [...owner.methods.values()].flat().filter(isProjects)) {
      for (const polluter of mixins.length > 0 ? mixins : [mixin]) {
        const loop = loopOnEveryObject(entry, causeOf(polluter ?? entry).scope.file.program);
        if (loop) yield { ...loop, mixin: polluter };
      }
    }
  }
}

function loopOnEveryObject(entry: MethodEntry, program: Program): Loop | undefined {
  const { name } = entry;
  const { object } = program.project.namespaces;
  const isPublic = certain(lookupMethod(object, name, { program }))?.visibility === 'public';
  const helperOf = ({ at, scope }: CallSite): Method | undefined => {
    const receiver = isOnSelf(at) ? { type: object, isExact: true } : receiverOf(at.receiver!, scope);
    return receiver?.isExact && at.name !== name
      ? certain(lookupMethod(receiver.type, at.name, { program }))
      : undefined;
  };
  const round: Round = { body: bodyOf(entry)!, respondsTo: (asked) => (asked === name && isPublic) || undefined };
  const earlier: Visit[] = [];
  for (const visit of visitsFrom([entry], helperOf)) {
    const { at, scope } = visit.call;
    const receiver = at.name === name && !isOnSelf(at) ? receiverOf(at.receiver!, scope) : undefined;
    const method = receiver?.isExact ? certain(lookupMethod(receiver.type, name, { program })) : undefined;
    const isEntered = method?.entry === entry && (method.visibility === 'public' || at.via === 'send');
    if (isEntered && accepts(method, at.argumentCount) !== false && !mayHaveField(receiver!, name, program)) {
      // The next round calls its helpers on that receiver.
      const keepsHelpers = visit.trail.every(({ at: step }, index) => {
        return (
          !isOnSelf(step) ||
          certain(lookupMethod(receiver!.type, step.name, { program }))?.entry === visit.path[index + 1]
        );
      });
      if (keepsHelpers && isMade(visit, round, earlier))
        return { kind: 'everywhere', ...visit, receiver: receiver!.type };
    }
    earlier.push(visit);
  }
  return undefined;
}
