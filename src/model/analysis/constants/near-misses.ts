import type { ReferenceFact } from '../../../facts/file-facts.ts';
import type { BlockFact, NamespaceFact } from '../../../facts/scope-fact.ts';
import { contains } from '../../../facts/span.ts';
import type { Value } from '../../../facts/value.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { contextOf, moduleOf, nestingOf } from '../../inference/contexts.ts';
import { moduleNamedBy } from '../../inference/receivers.ts';
import { chainOf, descendsFrom, superclassOf } from '../../lookup/ancestors.ts';
import { kindOf } from '../../lookup/origins.ts';
import { ownConstant, type Constant } from '../../lookup/own-constant.ts';
import { documentOf, programOf, type Program } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { skippedScopesOf } from '../compact-paths.ts';

/** Why Ruby does not search a namespace that the code seems to stand in. */
export type Detour = 'skipped' | 'block' | 'outside' | 'singleton' | 'in-singleton' | 'extended' | 'basic-object';

/** A constant that a bare name seems to mean, if Ruby's lookup finds nothing. */
export interface NearMiss {
  readonly obstacle: Detour;
  readonly meant: Constant;
}

interface Bypassed {
  readonly obstacle: Detour;
  readonly namespace: Namespace;
}

/** Finds near misses in one file. Most scopes bypass nothing, so most names cost no lookup. */
export class NearMisses {
  private readonly program: Program;
  private readonly compactHeads: readonly NamespaceFact[];
  private readonly around = new Map<Scope, readonly Bypassed[]>();
  private readonly byInnermost = new Map<Namespace | undefined, readonly Bypassed[]>();

  constructor(private readonly file: ProjectFile) {
    this.program = programOf(file);
    this.compactHeads = documentOf(file).definitions.flatMap(({ fact }) =>
      fact?.superclass && isCompact(fact) ? fact : [],
    );
  }

  of(name: string, reference: ReferenceFact): NearMiss | undefined {
    const scope = this.file.scopes.get(reference.scope);
    return (
      this.firstWith(name, this.bypassedInHead(reference)) ??
      this.firstWith(name, this.bypassedAround(scope)) ??
      this.firstWith(name, this.bypassedFrom(nestingOf(scope)[0]))
    );
  }

  private firstWith(name: string, bypassed: readonly Bypassed[]): NearMiss | undefined {
    for (const { obstacle, namespace } of bypassed) {
      const meant = ownConstant(namespace, name, { program: this.program });
      if (meant && (meant.isCertain || meant.entries.length > 0)) return { obstacle, meant };
    }
    return undefined;
  }

  /** The superclass of `class A::B < C` is looked up outside `A` too. */
  private bypassedInHead(reference: ReferenceFact): readonly Bypassed[] {
    const head = this.compactHeads.find(({ end, bodyStart }) => contains({ start: end, end: bodyStart }, reference));
    return head ? bypass('skipped', skippedScopesOf(head, this.file)) : NOTHING;
  }

  private bypassedAround(scope: Scope): readonly Bypassed[] {
    let bypassed = this.around.get(scope);
    if (!bypassed) {
      const outer = scope.parent ? this.bypassedAround(scope.parent) : NOTHING;
      const own = bypassedBy(scope);
      this.around.set(scope, (bypassed = own.length > 0 ? [...own, ...outer] : outer));
    }
    return bypassed;
  }

  private bypassedFrom(innermost: Namespace | undefined): readonly Bypassed[] {
    let bypassed = this.byInnermost.get(innermost);
    if (!bypassed) {
      bypassed = innermost ? bypassedAncestors(innermost, this.program) : NOTHING;
      this.byInnermost.set(innermost, bypassed);
    }
    return bypassed;
  }
}

const NOTHING: readonly Bypassed[] = [];

function bypassedBy(scope: Scope): readonly Bypassed[] {
  const { fact, file } = scope;
  if ((fact.is === 'class' || fact.is === 'module') && isCompact(fact))
    return bypass('skipped', skippedScopesOf(fact, file));
  if (fact.is === 'def' && fact.receiver?.is === 'constant') {
    const receiver = moduleNamedBy(fact.receiver, scope.parent!);
    return receiver ? bypass('outside', ancestorsOf(receiver, programOf(file))) : NOTHING;
  }
  if (fact.is !== 'block') return NOTHING;
  const runsInIncluders = scope.hook === scope || (fact.call.receiver?.is === 'parameter' && isEvaluation(scope));
  const owners = runsInIncluders ? includersAround(scope) : apparentOwners(fact, scope);
  const surroundings = runsInIncluders ? [] : owners.flatMap(outerOf);
  return bypass('block', [...owners.flatMap((owner) => ancestorsOf(owner, programOf(file))), ...surroundings]);
}

function bypassedAncestors(innermost: Namespace, program: Program): readonly Bypassed[] {
  if (innermost.form === 'singleton') return bypass('singleton', ancestorsOf(innermost.subject, program));
  if (kindOf(innermost, program) === 'class' && !descendsFrom(innermost, 'Object', program)) {
    const topLevel = chainOf(program.project.graph.object, program);
    return topLevel.map(({ namespace }) => ({ obstacle: 'basic-object', namespace }));
  }
  const bypassed: Bypassed[] = [];
  for (const { mixin, namespace } of chainOf(innermost.singleton, program)) {
    if (mixin && hasNestedConstants(namespace)) bypassed.push({ obstacle: 'extended', namespace });
  }
  return bypassed.concat(bypass('in-singleton', [innermost.singleton]));
}

/** The classes whose constants the block's code seems to be among. */
function apparentOwners({ call }: BlockFact, scope: Scope): Namespace[] {
  const context = scope.block?.context;
  if (isEvaluation(scope)) return selfOf(scope);
  if (context === 'new-module') {
    return selfOf(scope).flatMap((made) => [made, superclassOf(made, programOf(scope.file)) ?? made]);
  }
  const named = (value: Value | undefined): Namespace[] => {
    const module = value && moduleNamedBy(value, scope.parent!);
    return module ? [module] : [];
  };
  if (context === 'method-body' || context === 'singleton-method-body') return named(call.receiver);
  return context === 'example-group' ? [...selfOf(scope), ...named(call.args[0])] : [];
}

function isEvaluation({ block }: Scope): boolean {
  return block?.context === 'class-eval' || block?.context === 'instance-eval';
}

/** The class or module that `self` is, or else its class. */
function selfOf(scope: Scope): Namespace[] {
  const { self } = contextOf(scope);
  if (!self) return [];
  return [self.type.form === 'singleton' ? (moduleOf(self, scope)?.namespace.subject ?? self.type) : self.type];
}

/** The classes that set off the hook in which the scope stands. */
function includersAround({ hook }: Scope): Namespace[] {
  const module = hook && nestingOf(hook)[0]?.subject;
  return module?.mixedInto.map(({ target }) => target.subject) ?? [];
}

function ancestorsOf(namespace: Namespace, program: Program): Namespace[] {
  return chainOf(namespace, program).map((link) => link.namespace);
}

function outerOf({ origin, form }: Namespace): Namespace[] {
  return origin && form === 'named' ? [origin, ...outerOf(origin)] : [];
}

function bypass(obstacle: Detour, namespaces: readonly Namespace[]): Bypassed[] {
  return [...new Set(namespaces)].filter(hasNestedConstants).map((namespace) => ({ obstacle, namespace }));
}

function hasNestedConstants({ name, constants, builtin }: Namespace): boolean {
  return name !== 'Object' && name !== 'BasicObject' && constants.size + (builtin?.constants.size ?? 0) > 0;
}

function isCompact({ name }: NamespaceFact): boolean {
  return name.is === 'constant' && name.path.lastIndexOf('::') > 0;
}
