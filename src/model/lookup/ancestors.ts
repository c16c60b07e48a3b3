import type { BuiltinMixin } from '../../libraries/core/builtin.ts';
import type { Mixin, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import { builtinPresence, isForeign, isNative, kindOf, presenceOf } from './standing.ts';

export interface Link {
  readonly namespace: Namespace;
  /** False when a condition, or a call that may never come, puts it there. */
  readonly isCertain: boolean;
  /** The sequence of the mixin that completed its way here; 0 for what was there from the start. */
  readonly since: number;
  /** The statement that put it there. */
  readonly mixin?: Mixin;
}

/** Ancestors in Ruby's lookup order. A placeholder marks a stretch that is unknown. */
export type Chain = readonly Link[];

const MAX_DEPTH = 400;
const MAX_LENGTH = 2000;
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
  const partOf = (other: Namespace): Chain => {
    if (!isLinked) (other.chainDependents ??= new Set()).add(namespace);
    return chainOf(other, program);
  };
  if (namespace.form === 'singleton' && !isLinked) (namespace.origin!.chainDependents ??= new Set()).add(namespace);
  const parent = superclassOf(namespace, program);
  let inherited = parent ? partOf(parent) : [];
  if (inherited.length > MAX_LENGTH) inherited = [gapLink('a very long chain of ancestors', program)];
  if (parent && inherited.at(-1)?.namespace.name !== 'BasicObject') {
    inherited = [...inherited, ...partOf(program.project.namespaces.object)];
  }

  if (!namespace.builtin && namespace.mixins.length === 0)
    return [{ namespace, isCertain: true, since: 0 }, ...inherited];

  const segment = new Segment(namespace, inherited);
  const addBuiltins = (kind: Mixin['kind'], mixins: readonly BuiltinMixin[] = []): void => {
    for (const mixin of [...mixins].reverse()) {
      const presence = presenceOf(mixin, namespace, program);
      if (presence === 'never' || presence === 'unloaded') continue;
      const module = program.project.namespaces.named(mixin.name);
      // The tables list mixins flat, so only what the project has added to them is left to bring in.
      const links = partOf(module).filter((link) => link.namespace === module || link.since > 0);
      segment.insert(kind, links, presence === 'certain');
    }
  };
  addBuiltins('include', namespace.builtinSide?.includes);
  addBuiltins('prepend', namespace.builtinSide?.prepends);
  for (const mixin of program.visible(namespace, namespace.mixins)) {
    segment.insert(mixin.kind, partOf(mixin.module), mixin.isCertain, mixin);
  }
  return segment.links.concat(inherited);
}

/** The links from a namespace's first prepended module to its last included one, kept as Ruby keeps them. */
class Segment {
  readonly links: Link[];
  private readonly own: Link;

  constructor(
    namespace: Namespace,
    private readonly inherited: Chain,
  ) {
    this.own = { namespace, isCertain: true, since: 0 };
    this.links = [this.own];
  }

  insert(kind: Mixin['kind'], added: Chain, isCertain: boolean, mixin?: Mixin): void {
    const { links, own } = this;
    const sequence = mixin?.sequence ?? 0;
    let cursor = kind === 'include' ? links.indexOf(own) : -1;
    for (const link of added) {
      const since = Math.max(sequence, link.since);
      const isSure = isCertain && link.isCertain;
      const isSame = (other: Link): boolean => {
        return other.namespace === link.namespace && other.since <= since && (other.isCertain || !isSure);
      };
      // What a module gains after it was mixed in is only looked for behind it.
      const from = link.since > sequence ? cursor + 1 : 0;
      const end = kind === 'include' ? links.length : links.indexOf(own);
      const existing = links.findIndex(
        (other, index) => index >= from && index < end && other !== own && isSame(other),
      );
      if (existing >= 0) cursor = Math.max(cursor, existing);
      else if (link.namespace === own.namespace) continue;
      else if (kind === 'prepend' || since === 0 || !this.inherited.some(isSame)) {
        links.splice(++cursor, 0, { namespace: link.namespace, isCertain: isSure, since, mixin: link.mixin ?? mixin });
      }
    }
  }
}

function gapLink(what: string, program: Program): Link {
  return { namespace: program.project.namespaces.placeholder(what), isCertain: true, since: 0 };
}
