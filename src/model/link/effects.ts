import type { Span } from '../../facts/span.ts';
import { isBlank, isComputed } from '../../facts/name-pattern.ts';
import { UNKNOWN, type CallValue, type Value } from '../../facts/value.ts';
import type { Side } from '../../libraries/description/framework.ts';
import type { Effects, MethodShape, MixinKind, Visibility } from '../../libraries/description/library.ts';
import type { Target } from '../graph/context.ts';
import { Namespace, type ConstantEntry, type Gap } from '../graph/namespace.ts';
import { contextOf } from '../inference/contexts.ts';
import { factorySpelledBy, superclassNamedBy } from '../inference/factories.ts';
import { namespaceAt } from '../inference/paths.ts';
import { moduleNamedBy } from '../inference/receivers.ts';
import { likely } from '../lookup/answer.ts';
import { lookupMethod, slotOf, type Method } from '../lookup/methods.ts';
import { kindOf } from '../lookup/origins.ts';
import { programOf } from '../lookup/project.ts';
import { patternsOf } from '../scopes/name-patterns.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { isCertainFor } from './certainty.ts';
import { assignConstant, declareConstant } from './constants.ts';
import { addConstant, inherit } from './entries.ts';
import { addGap, addMethod, addMethodWithDefault, isCoreMacro, isGemsMacro, type MethodDetails } from './members.ts';
import { mixIn, modulesNamedBy } from './mixins.ts';
import { defaultVisibilityIn, setDefaultVisibility } from './visibility.ts';

/** The two sides of a macro's receiver. An object that is no module has only a singleton side. */
export interface Sides {
  readonly instance: Target | undefined;
  singleton(): Target;
}

export function sidesOf(target: Target): Sides {
  return { instance: target, singleton: () => ({ namespace: target.namespace.singleton, isExact: target.isExact }) };
}

export function effectsOn(target: Target, call: CallValue, scope: Scope): Effects {
  return new CallEffects(sidesOf(target), call, scope);
}

/** Carries out what a library says of one call. */
export class CallEffects implements Effects {
  private readonly site: Site;

  constructor(
    private readonly sides: Sides,
    private readonly call: CallValue,
    private readonly scope: Scope,
    at: Span = call,
  ) {
    this.site = { scope, at };
  }

  texts(...values: readonly (Value | undefined)[]): string[] {
    const texts: string[] = [];
    for (const value of values) texts.push(...patternsOf(value, this.scope));
    return texts;
  }

  defineMethods(names: readonly string[], shape: MethodShape = {}): void {
    const { call, scope } = this;
    const target = this.targetFor(shape.side);
    if (!target) return;
    const body = shape.takesBody && ((call.block === 'literal' && scope.file.blockOf(call, scope)) || 'unseen');
    // The default holds only for the body's own class, and not for `define_method` at the top level.
    const isInOwnBody = contextOf(scope).self?.type === target.namespace.existingSingleton;
    const usual = isInOwnBody ? defaultVisibilityIn(scope) : 'public';
    const level = shape.visibility === 'default' ? usual : (shape.visibility ?? 'public');
    const kept = level === 'module_function' && !shape.takesBody ? 'private' : level;
    for (const name of names)
      addMethodWithDefault(target, name, this.site, { body, argumentCount: shape.argumentCount }, kept);
  }

  aliasMethod(names: readonly string[], original: string): void {
    const target = this.sides.instance;
    if (!target) return;
    const program = programOf(this.scope.file);
    const methodOf = (type: Namespace): Method | undefined => likely(lookupMethod(type, original, { program }));
    // In a module, `alias` falls back on `Object`.
    const fallback = (): Method | undefined =>
      kindOf(target.namespace, program) === 'module' ? methodOf(program.project.graph.object) : undefined;
    const method = isComputed(original) ? undefined : (methodOf(target.namespace) ?? fallback());
    const { entry } = method ?? {};
    const details: MethodDetails = {
      is: 'defined',
      visibility: method?.visibility,
      body: entry ? entry.body : 'unseen',
      argumentCount: entry?.argumentCount,
      aliasOf: original,
    };
    for (const name of names) addMethod(target, name, this.site, details);
  }

  changeMethods(names: readonly string[], change: Visibility | 'removed' | 'undefined', side?: Side): void {
    const target = this.targetFor(side);
    const isRemoval = change === 'removed' || change === 'undefined';
    const details: MethodDetails = isRemoval
      ? { is: change, visibility: undefined }
      : { is: 'visibility', visibility: change };
    if (target) for (const name of names) addMethod(target, name, this.site, details);
  }

  makeModuleFunctions(names: readonly string[]): void {
    const target = this.sides.instance;
    if (!target) return;
    for (const name of names) {
      const { body, argumentCount } = slotOf(target.namespace, name, { program: programOf(this.scope.file) })?.method
        .entry ?? {
        body: 'unseen' as const,
      };
      const copy: MethodDetails = { is: 'defined', visibility: 'public', body, argumentCount, isModuleFunction: true };
      addMethod(target, name, this.site, { is: 'visibility', visibility: 'private', isModuleFunction: true });
      addMethod(this.sides.singleton(), name, this.site, copy);
    }
  }

  setDefaultVisibility(visibility: Visibility | 'module_function'): void {
    if (!this.call.receiver || this.call.receiver.is === 'self') setDefaultVisibility(this.site, visibility);
  }

  mixIn(kind: MixinKind, modules: readonly Value[]): void {
    if (kind !== 'extend' && !this.sides.instance) return;
    // One call takes its arguments from the last to the first; a loop makes a call for each item in turn.
    const named = modules.toReversed().flatMap((value) => {
      const alternatives = modulesNamedBy(value, this.scope);
      return value.is === 'parameter' ? alternatives : alternatives.reverse();
    });
    for (const module of named) mixIn(kind, this.sides, module, this.site);
  }

  mixInNamed(kind: MixinKind, path: string): void {
    mixIn(kind, this.sides, likely(namespaceAt(`::${path}`, this.site)), this.site);
  }

  setConstants(names: readonly string[], value: Value = UNKNOWN): void {
    const target = this.sides.instance;
    if (!target) return;
    for (const name of names) {
      if (isComputed(name)) this.addConstantGap(target, name);
      else if (names.length === 1) assignConstant(target, name, value, this.site, this.call.end);
      else this.setOneOfSeveral(target, name, value);
    }
  }

  changeConstants(names: readonly string[], change: ConstantEntry['is']): void {
    const target = this.sides.instance;
    if (!target) return;
    const { scope, at } = this.site;
    const isCertain = isCertainFor(target, this.site);
    for (const name of names) {
      const entry = { owner: target.namespace, name, is: change, scope, at, from: at.end, isCertain };
      if (!isComputed(name)) addConstant(entry);
      else if (change === 'autoload' || change === 'removed')
        this.addConstantGap(target, name, change === 'removed' ? change : undefined);
    }
  }

  evaluateString(side: Side, code?: Value): void {
    const target = this.targetFor(side);
    if (!target || isGemsMacro(target, this.site)) return;
    // What a passed block defines is read where it is written, and a gem's would otherwise cloud every class.
    if (this.call.block === 'passed' && this.scope.file.gem !== undefined && target.namespace.builtin?.core) return;
    if (code?.is === 'definitions') {
      this.addEvaluatedMethods(target, code.methods);
      return this.addEvaluatedMethods(this.sides.singleton(), code.singletonMethods);
    }
    // Its constants go to that one object's singleton class, which no method of the class searches.
    const isOnInstance = this.call.name === 'instance_eval' && target.namespace.form !== 'singleton';
    const gap: Gap = {
      ...this.site,
      // A body that calls such a method has its constants doubted for that call.
      hides: isCoreMacro(target, this.site) || isOnInstance ? 'methods' : 'members',
      reason: `code that cannot be read runs in ${target.namespace.subject.name}`,
    };
    addGap(target.namespace, gap);
    if (side === 'instance') addGap(this.sides.singleton().namespace, { ...gap, isRemote: true });
    else if (this.sides.instance) addGap(this.sides.instance.namespace, { ...gap, isRemote: true });
  }

  forwardTo(value: Value | undefined): void {
    const { namespace } = this.sides.instance!;
    const forwardsTo = value && moduleNamedBy(value, this.scope);
    if (forwardsTo) namespace.forwardsTo = forwardsTo;
    const reason = `${namespace.name} forwards methods to another class`;
    // A replay leaves no gaps, but this class is made anew in each.
    namespace.gaps.push({ ...this.site, hides: 'methods', does: 'defined', isRemote: !!forwardsTo, reason });
  }

  exposeMethods(): void {
    if (this.sides.instance) this.sides.instance.namespace.isPassedOn = true;
  }

  private addEvaluatedMethods(target: Target, names: readonly Value[]): void {
    const texts = this.texts(...names);
    // An unknown name may also stand for a `private` in the string.
    const isPlain = !names.some(({ is }) => is === 'unknown');
    const spelled = isPlain ? texts.filter((text) => !isComputed(text)) : [];
    for (const name of spelled) addMethodWithDefault(target, name, this.site, { body: 'unseen' }, 'public');
    if (spelled.length === texts.length) return;
    const { namespace } = target;
    const reason = `a string defines methods in ${namespace.subject.name}`;
    const patterns = texts.filter((text) => !spelled.includes(text));
    addGap(namespace, { ...this.site, hides: 'methods', names: texts.some(isBlank) ? undefined : patterns, reason });
  }

  /** In a loop, `const_set(name, Class.new(Parent))` makes a class for each name. */
  private setOneOfSeveral(target: Target, name: string, value: Value): void {
    const { site, scope, call } = this;
    const isSubclass = value.is === 'call' && !value.block && factorySpelledBy(value)?.superclass === 'argument';
    const parent = isSubclass && value.args[0]?.is === 'constant' ? value.args[0] : undefined;
    const definition = declareConstant(target, name, parent ? value : UNKNOWN, site, call.end);
    if (definition && parent) inherit(definition, superclassNamedBy(parent, scope, definition.namespace));
  }

  private addConstantGap({ namespace }: Target, name: string, does?: 'removed'): void {
    addGap(namespace, {
      ...this.site,
      hides: 'constants',
      names: isBlank(name) ? undefined : [name],
      does,
      reason: `${namespace.name} gets constants with computed names`,
    });
  }

  private targetFor(side: Side | undefined): Target | undefined {
    return side === 'singleton' ? this.sides.singleton() : this.sides.instance;
  }
}
