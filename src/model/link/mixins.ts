import type { Value } from '../../facts/value.ts';
import { OTHER_PLATFORM_NAMES } from '../../libraries/conventions.ts';
import type { MixinKind } from '../../libraries/description/library.ts';
import { knownModules } from '../../libraries/vocabulary.ts';
import type { Target } from '../graph/context.ts';
import type { Mixin, Namespace } from '../graph/namespace.ts';
import { receiverFor } from '../inference/contexts.ts';
import { lookupAt, namespaceHeldBy } from '../inference/paths.ts';
import { moduleNamedBy } from '../inference/receivers.ts';
import { chainOf, forgetChains, superclassOf, wouldCycle } from '../lookup/ancestors.ts';
import { likely } from '../lookup/answer.ts';
import { classMethodsNameOf } from '../lookup/hooks.ts';
import { slotOf } from '../lookup/methods.ts';
import { kindOf } from '../lookup/origins.ts';
import { ownConstant } from '../lookup/own-constant.ts';
import { isCore } from '../lookup/presence.ts';
import { documentOf, programOf, projectOf, type Program } from '../lookup/project.ts';
import { alternativesOf } from '../scopes/alternatives.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { alwaysRuns, causeOf, isInMacro } from '../scopes/site.ts';
import { isCertainFor } from './certainty.ts';
import { isInDeadBranch, isTakenByDefault } from './known-branches.ts';
import { CallEffects, sidesOf, type Sides } from './effects.ts';
import { linkerOf } from './linker.ts';
import { addGap } from './members.ts';

const HOOK_NAMES = { include: 'included', prepend: 'prepended', extend: 'extended' } as const;
const FEATURE_HOOKS = { include: 'append_features', prepend: 'prepend_features', extend: 'extend_object' } as const;
const NOT_MODULES = new Set(['string', 'symbol', 'template', 'literal', 'hash', 'regexp']);

const MAX_NESTED_CONCERNS = 100;
let nestedConcerns = 0;

/** The modules that an argument of `include` names; undefined for each one that is computed. */
export function modulesNamedBy(argument: Value, from: Scope): (Namespace | undefined)[] {
  const project = projectOf(from.file);
  return alternativesOf(argument, from).flatMap(({ value, scope }) => {
    if (NOT_MODULES.has(value.is)) return [];
    if (value.is !== 'constant') return [moduleNamedBy(value, scope)];
    const constant = linkerOf(project).resolve(value, scope, () => likely(lookupAt(value.path, { scope, at: value })));
    if (constant) return [namespaceHeldBy(constant, programOf(scope.file))];
    return [project.graph.placeholder(value.path.replace(/^::/, ''))];
  });
}

/** Does what `include`, `prepend` or `extend` does, with the module's hooks. */
export function mixIn(kind: MixinKind, sides: Sides, module: Namespace | undefined, site: Site): void {
  const project = projectOf(site.scope.file);
  const program = programOf(site.scope.file);
  const target = kind === 'extend' ? sides.singleton() : sides.instance!;
  if (!module) return addComputedMixin(target, sides, site);
  if (isForAnotherPlatform(module, target, site) || isInDeadBranch(site.scope)) return;
  const linker = linkerOf(project);
  linker.linkDefinitionsOf(module);
  const classMethods = kind === 'extend' ? undefined : classMethodsNameOf(module, program);
  if (classMethods !== undefined) {
    if (target.isExact && classMethodsNameOf(target.namespace, program) !== undefined) {
      target.namespace.concerns = [...(target.namespace.concerns ?? []), module];
      module.isPassedOn ||= target.namespace.isPassedOn;
      return;
    }
    if (target.isExact && hasAlready(target.namespace, module, program)) return;
    if (nestedConcerns > MAX_NESTED_CONCERNS) return addComputedMixin(target, sides, site, 'concerns nest too deep');
    nestedConcerns += 1;
    linker.unlessCyclic(module, () => {
      for (const dependency of module.concerns ?? []) mixIn(kind, sides, dependency, site);
    });
    nestedConcerns -= 1;
  }

  const isTakenOver = classMethods === undefined && linker.hooks.isTakenOverBy(module, FEATURE_HOOKS[kind], program);
  const runs = isCertainFor(target, site) || (target.isExact && alwaysRuns(site, undefined, isTakenByDefault));
  const isCertain = runs && !isTakenOver;
  const sequence = linker.graph.tick();
  const mixin: Mixin = {
    scope: site.scope,
    at: site.at,
    target: target.namespace,
    module,
    kind: kind === 'prepend' ? kind : 'include',
    sequence,
    isExact: target.isExact,
    isCertain,
  };
  // Rules judge a macro's statement where it is written.
  if (!isInMacro(site)) documentOf(causeOf(site).scope.file).mixins.push(mixin);
  // Ruby refuses a class, and a module's own descendants.
  if (kindOf(module, program) === 'class' || wouldCycle(module, target.namespace, program)) return;
  target.namespace.mixins.push(mixin);
  module.mixedInto.push(mixin);
  forgetChains(target.namespace, project);

  const extension = classMethods === undefined ? undefined : ownConstant(module, classMethods, { program });
  if (extension) {
    // A concern that is prepended has its class methods prepended too.
    const classSides = kind === 'prepend' ? sidesOf(sides.singleton()) : sides;
    mixIn(kind === 'prepend' ? kind : 'extend', classSides, namespaceHeldBy(extension, program), site);
  }
  const described = knownModules.get(module.name)?.whenMixedIn;
  const call = { is: 'call', name: kind, args: [], start: site.at.start, end: site.at.end } as const;
  if (described) described(new CallEffects(sides, call, site.scope, site.at));
  else if (hasBuiltinHook(module, kind, program))
    addComputedMixin(target, sides, site, `the hook of ${module.name} is not known`);

  const { instance } = sides;
  const base = instance
    ? receiverFor(instance.namespace, instance.isExact)
    : { type: target.namespace, isExact: target.isExact };
  const names = isTakenOver ? [FEATURE_HOOKS[kind], HOOK_NAMES[kind]] : [HOOK_NAMES[kind]];
  for (const name of names) linker.hooks.fire({ module, name, base, trigger: site });
}

/** Asks the parts of the target's chain, since the whole would be built anew after each of a concern's dependencies. */
function hasAlready(target: Namespace, module: Namespace, program: Program): boolean {
  if (module.mixedInto.length === 0) return false;
  const isIn = (part: Namespace | undefined): boolean =>
    !!part && chainOf(part, program).some((link) => link.namespace === module && link.isCertain);
  const brings = ({ module: other, isCertain }: Mixin): boolean =>
    isCertain && (other === module || (other.mixins.length > 0 && isIn(other)));
  return program.visible(target, target.mixins).some(brings) || isIn(superclassOf(target, program));
}

/**
 * A file that mixes another platform's module into core, or a gem's that does so with any name from nowhere, cannot be
 * one that loads. Taking it at its word would leave every object with an unknown ancestor.
 */
function isForAnotherPlatform(module: Namespace, target: Target, { scope: { file } }: Site): boolean {
  if (module.form !== 'placeholder' || !isCore(target.namespace, projectOf(file))) return false;
  const [root = ''] = module.name.split('::');
  return (
    OTHER_PLATFORM_NAMES.includes(root) || (file.gem !== undefined && !projectOf(file).dependencies.maySupply(root))
  );
}

function addComputedMixin(target: Target, sides: Sides, site: Site, reason = 'a computed module is mixed in'): void {
  const { scope, at } = site;
  addGap(target.namespace, { scope, at, hides: 'ancestors', reason });
  // Its hook may reach the other side too.
  const other = target.namespace === sides.instance?.namespace ? sides.singleton() : sides.instance;
  if (other) addGap(other.namespace, { scope, at, hides: 'members', reason });
}

function hasBuiltinHook(module: Namespace, kind: MixinKind, program: Program): boolean {
  if (!module.builtin || knownModules.has(module.name)) return false;
  return [HOOK_NAMES[kind], FEATURE_HOOKS[kind]].some((name) => {
    const slot = slotOf(module.singleton, name, { program });
    return slot?.is === 'defined' && !slot.method.entry;
  });
}
