import { DELEGATING_CLASSES } from '../../libraries/conventions.ts';
import type { BuiltinMixin } from '../../libraries/core/builtin.ts';
import type { Mixin, Namespace } from '../graph/namespace.ts';
import { memoized } from './memo.ts';
import { isForeign, isNative, kindOf } from './origins.ts';
import { awaitsACall, builtinPresence, presenceOf } from './presence.ts';
import type { Memo, Program, Project } from './project.ts';
import { Segment } from './segment.ts';
import { noteTestForAncestor } from './questions.ts';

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
const MAX_MEMOS = 8;
const inProgress = new Set<Namespace>();

interface ChainCache {
  readonly memos: Map<Namespace, Memo<Chain>[]>;
  /** The namespaces whose chains were built from each one's. */
  readonly dependents: Map<Namespace, Set<Namespace>>;
}

function newCache(): ChainCache {
  return { memos: new Map(), dependents: new Map() };
}

export function chainOf(namespace: Namespace, program: Program): Chain {
  const { memos } = program.project.once(newCache);
  const stored = memos.get(namespace);
  const isOutermost = inProgress.size === 0 && program.project.needsProof;
  if (!isOutermost || !stored?.[0]!.conditions) return recallOrLinearize(namespace, stored, program);
  // Where many scripts open one class, finding the memo that fits a program is as dear as making it.
  const known = chainsOfPrograms(namespace, program.project);
  if (!known.has(program)) known.set(program, recallOrLinearize(namespace, stored, program));
  return known.get(program)!;
}

const chainsOfPrograms = memoized<Namespace, Map<Program, Chain>>(() => new Map());

function recallOrLinearize(namespace: Namespace, stored: Memo<Chain>[] | undefined, program: Program): Chain {
  const { memos } = program.project.once(newCache);
  const known = stored && program.recall(stored);
  if (known) return known;
  if (inProgress.has(namespace)) return [gapLink('a cycle of ancestors', program)];
  if (inProgress.size > MAX_DEPTH) return [gapLink('a very long chain of ancestors', program)];
  inProgress.add(namespace);
  try {
    const memo = program.record(() => linearize(namespace, program));
    if (!stored) memos.set(namespace, [memo]);
    else if (stored.push(memo) > MAX_MEMOS) stored.splice(1, 1);
    return memo.result;
  } finally {
    inProgress.delete(namespace);
  }
}

/** To be called when the linker changes a namespace's mixins or superclass. */
export function forgetChains(changed: Namespace, project: Project): void {
  const { memos, dependents } = project.once(newCache);
  const stale = new Set([changed]);
  for (const namespace of stale) {
    for (const dependent of dependents.get(namespace) ?? []) stale.add(dependent);
    memos.delete(namespace);
    dependents.delete(namespace);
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
  noteTestForAncestor(name, program.project);
  return chainOf(namespace, program).some((link) => link.namespace.name === name);
}

/** Undefined for a module and for `BasicObject`; a placeholder where it is unknown. */
export function superclassOf(namespace: Namespace, program: Program): Namespace | undefined {
  const { graph } = program.project;
  if (namespace.form === 'singleton') return singletonSuperclassOf(namespace.origin!, program);
  if (namespace.form === 'placeholder' || namespace.form === 'proxy' || namespace.form === 'object') return undefined;
  const presence = builtinPresence(namespace, program);
  const builtinParent = namespace.builtin?.superclass;
  if (presence === 'certain') return builtinParent === undefined ? undefined : graph.named(builtinParent);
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
    return graph.object;
  }
  return graph.placeholder(unknownSuperclassName(namespace));
}

export function unknownSuperclassName({ name }: Namespace): string {
  return `the superclass of ${name}`;
}

function singletonSuperclassOf(attached: Namespace, program: Program): Namespace {
  const { graph } = program.project;
  if (attached.instanceOf) return attached.instanceOf;
  const parent = superclassOf(attached, program);
  if (parent) return parent.singleton;
  const kind = kindOf(attached, program);
  if (!kind && attached.form !== 'proxy') return graph.object.singleton;
  return graph.named(kind === 'class' ? 'Class' : 'Module');
}

function linearize(namespace: Namespace, program: Program): Chain {
  const { dependents } = program.project.once(newCache);
  const dependOn = (other: Namespace): void => {
    if (!dependents.get(other)?.add(namespace)) dependents.set(other, new Set([namespace]));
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
    inherited = [...inherited, ...partOf(program.project.graph.object)];
  }

  if (!namespace.builtin && namespace.mixins.length === 0)
    return [{ namespace, isCertain: true, since: 0 }, ...inherited];

  const segment = new Segment(namespace, inherited, program, partOf);
  const addBuiltins = (kind: Mixin['kind'], mixins: readonly BuiltinMixin[] = []): void => {
    for (const mixin of mixins.toReversed()) {
      const presence = presenceOf(mixin, namespace, program);
      if (presence === 'never' || presence === 'unloaded') continue;
      const module = program.project.graph.named(mixin.name);
      dependOn(module);
      segment.addBuiltin(kind, module, presence === 'certain' && !awaitsACall(mixin, namespace, program.project));
    }
  };
  addBuiltins('include', namespace.builtinSide?.includes);
  addBuiltins('prepend', namespace.builtinSide?.prepends);
  return segment.finish().concat(inherited);
}

function gapLink(what: string, program: Program): Link {
  return { namespace: program.project.graph.placeholder(what), isCertain: true, since: 0 };
}

/** Whether its instances stand in for other objects. */
export function isDelegating(namespace: Namespace, program: Program): boolean {
  return DELEGATING_CLASSES.some((name) => descendsFrom(namespace, name, program));
}
