import type { BuiltinMixin } from '../../libraries/core/builtin.ts';
import type { Mixin, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import { Segment } from './segment.ts';
import { awaitsACall, builtinPresence, isForeign, isNative, kindOf, presenceOf } from './standing.ts';

export interface Link {
  readonly namespace: Namespace;
  /** False when a condition, or a call that may never come, puts it there. */
  readonly isCertain: boolean;
  /** The sequence of the mixin that completed its way here; 0 for what was there from the start. */
  readonly since: number;
  /** The statement that put it there. */
  readonly mixin?: Mixin;
  /** The last of the statements that it took, such as the `include` of the module that `mixin` put it in. */
  readonly completedBy?: Mixin;
  hasPrepends?: boolean;
  /** The links further on whose prepended modules begin here. A later mixin is placed by it. */
  leadsTo?: readonly Link[];
}

/** Ancestors in Ruby's lookup order. A placeholder marks a stretch that is unknown. */
export type Chain = readonly Link[];

const MAX_DEPTH = 400;
const MAX_LENGTH = 500;
const inProgress = new Set<Namespace>();

export function chainOf(namespace: Namespace, program: Program): Chain {
  const known = namespace.chains && program.recall(namespace.chains);
  if (known) return known;
  if (inProgress.has(namespace)) return [gapLink('a cycle of ancestors', program)];
  if (inProgress.size > MAX_DEPTH) return [gapLink('a very long chain of ancestors', program)];
  inProgress.add(namespace);
  try {
    const memo = program.record(() => linearize(namespace, program));
    (namespace.chains ??= []).push(memo);
    return memo.result;
  } finally {
    inProgress.delete(namespace);
  }
}

/** To be called when the linker changes a namespace's mixins or superclass. */
export function forgetChains(changed: Namespace): void {
  const stale = new Set([changed]);
  for (const namespace of stale) {
    for (const dependent of namespace.chainDependents ?? []) stale.add(dependent);
    namespace.chains = namespace.chainDependents = undefined;
  }
}

/** For the linker, to keep cycles out: `ancestor` is about to gain `namespace`. */
export function wouldCycle(namespace: Namespace, ancestor: Namespace, program: Program): boolean {
  const isMixedOrInherited = ancestor.mixedInto.length > 0 || ancestor.subclasses.length > 0;
  return (
    namespace === ancestor ||
    (isMixedOrInherited && chainOf(namespace, program).some((link) => link.namespace === ancestor))
  );
}

export function descendsFrom(namespace: Namespace, name: string, program: Program): boolean {
  return chainOf(namespace, program).some((link) => link.namespace.name === name);
}

/** Undefined for a module and for `BasicObject`; a placeholder where it is unknown. */
export function superclassOf(namespace: Namespace, program: Program): Namespace | undefined {
  const { namespaces } = program.project;
  if (namespace.form === 'singleton') return singletonSuperclassOf(namespace.origin!, program);
  if (namespace.form === 'placeholder' || namespace.form === 'proxy' || namespace.form === 'object') return undefined;
  const presence = builtinPresence(namespace, program);
  const builtinParent = namespace.builtin?.superclass;
  if (presence === 'certain') return builtinParent === undefined ? undefined : namespaces.named(builtinParent);
  if (!namespace.hasRivalKinds && namespace.definitions[0]?.kind !== 'class') return undefined;
  if (namespace.hasRivalKinds && kindOf(namespace, program) === 'module') return undefined;
  const parents = new Set(program.visible(namespace, namespace.inheritances).map(({ superclass }) => superclass));
  const [parent] = parents;
  if (parent && parents.size === 1) return parent;
  const mayHaveOne = presence === 'possible' && builtinParent !== 'Object';
  if (
    parents.size === 0 &&
    !mayHaveOne &&
    !isForeign(namespace, program.project) &&
    !isNative(namespace, program.project)
  ) {
    return namespaces.object;
  }
  return namespaces.placeholder(`the superclass of ${namespace.name}`);
}

function singletonSuperclassOf(attached: Namespace, program: Program): Namespace {
  const { namespaces } = program.project;
  if (attached.instanceOf) return attached.instanceOf;
  const parent = superclassOf(attached, program);
  if (parent) return parent.singleton;
  const kind = kindOf(attached, program);
  if (!kind && attached.form !== 'proxy') return namespaces.object.singleton;
  return namespaces.named(kind === 'class' ? 'Class' : 'Module');
}

function linearize(namespace: Namespace, program: Program): Chain {
  const { isLinked } = program.project;
  const dependOn = (other: Namespace): void => {
    if (!isLinked) (other.chainDependents ??= new Set()).add(namespace);
  };
  const partOf = (other: Namespace): Chain => {
    dependOn(other);
    const chain = chainOf(other, program);
    return chain.length > MAX_LENGTH ? [gapLink('a very long chain of ancestors', program)] : chain;
  };
  if (namespace.form === 'singleton') dependOn(namespace.origin!);
  const parent = superclassOf(namespace, program);
  let inherited = parent ? partOf(parent) : [];
  if (parent && inherited.at(-1)?.namespace.name !== 'BasicObject') {
    inherited = [...inherited, ...partOf(program.project.namespaces.object)];
  }

  if (!namespace.builtin && namespace.mixins.length === 0)
    return [{ namespace, isCertain: true, since: 0 }, ...inherited];

  const segment = new Segment(namespace, inherited, program, partOf);
  const addBuiltins = (kind: Mixin['kind'], mixins: readonly BuiltinMixin[] = []): void => {
    for (const mixin of mixins.toReversed()) {
      const presence = presenceOf(mixin, namespace, program);
      if (presence === 'never' || presence === 'unloaded') continue;
      const module = program.project.namespaces.named(mixin.name);
      dependOn(module);
      segment.addBuiltin(kind, module, presence === 'certain' && !awaitsACall(mixin, namespace, program.project));
    }
  };
  addBuiltins('include', namespace.builtinSide?.includes);
  addBuiltins('prepend', namespace.builtinSide?.prepends);
  return segment.finish().concat(inherited);
}

function gapLink(what: string, program: Program): Link {
  return { namespace: program.project.namespaces.placeholder(what), isCertain: true, since: 0 };
}
