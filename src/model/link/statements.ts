import type { CallStatement, Statement } from '../../facts/file-facts.ts';
import type { MethodFact } from '../../facts/scope-fact.ts';
import type { Macro } from '../../libraries/description/library.ts';
import { bodyMacros, generatingCalls, isStatement, macros, meaningOfBlock } from '../../libraries/vocabulary.ts';
import type { Receiver, Target } from '../graph/context.ts';
import type { Definition, Namespace } from '../graph/namespace.ts';
import {
  contextOf,
  foreignReceiver,
  moduleOf,
  nestingOf,
  receiverFor,
  receiverOfCall,
  singletonOf,
  targetOfMethod,
} from '../inference/contexts.ts';
import { factorySpelledBy, madeByFactory, superclassNamedBy } from '../inference/factories.ts';
import { moduleNamedBy, receiverOf } from '../inference/receivers.ts';
import { descendsFrom } from '../lookup/ancestors.ts';
import { forgetOrigin } from '../lookup/origins.ts';
import { programOf, projectOf } from '../lookup/project.ts';
import { alternativesOf } from '../scopes/alternatives.ts';
import type { Scope, ScopeTable } from '../scopes/scope.ts';
import { autoloadedReceiverOf } from './autoloads.ts';
import { CallEffects, sidesOf, type Sides } from './effects.ts';
import { addConstant, inherit } from './entries.ts';
import type { Linker } from './linker.ts';
import { replayMacro } from './macro-replays.ts';
import { addGap, addMethodWithDefault } from './members.ts';
import type { Naming } from './names.ts';
import { markUnparsed } from './unparsed.ts';
import { defaultVisibilityIn } from './visibility.ts';

/** What `main` passes on to `Object`. */
const ON_MAIN = new Set(['include', 'define_method', 'public', 'private', 'autoload', 'eval']);

/** They act on the definee, and not on `self`. */
const KEYWORDS = new Set(['alias', 'undef']);

/** Ruby's own printers and questions, which do nothing to a module that they are given. */
const ONLY_LOOK = new Set('puts p pp print warn raise include? is_a? kind_of? instance_of? equal? eql?'.split(' '));

/** Does to the model what running the statement does to Ruby's classes. */
export function runStatement(statement: Statement, table: ScopeTable, linker: Linker): void {
  const scope = table.get(statement.scope);
  if (statement.is === 'def') defineMethod(statement, scope);
  else if (statement.is === 'call') runCall(statement, scope, linker);
  else if (statement.is === 'unparsed') markUnparsed(statement, scope);
  else runNaming(statement, scope, linker);
}

function runNaming(fact: Naming, scope: Scope, linker: Linker): void {
  const definition = linker.names.declare(fact, scope);
  if (!definition) return;
  const { namespace } = definition;
  if (fact.is === 'assignment') {
    if (fact.value.is !== 'call') return;
    madeByFactory(fact.value, factorySpelledBy(fact.value)!, scope, definition);
  } else if (fact.superclass) {
    const { superclass: value } = fact;
    const known = linker.resolve(value, scope, () => {
      const superclass = superclassNamedBy(value, scope, namespace);
      return superclass.form === 'placeholder' ? undefined : superclass;
    });
    inherit(definition, known ?? superclassNamedBy(value, scope, namespace));
  } else {
    linker.linkSuperclassOf(namespace);
  }
  announceSubclass(definition, linker);
}

function announceSubclass(definition: Definition, linker: Linker): void {
  const { superclass, namespace } = definition;
  if (!superclass || namespace.inheritances.some((other) => other !== definition && other.superclass === superclass))
    return;
  linker.linkDefinitionsOf(superclass);
  linker.hooks.fire({ module: superclass, name: 'inherited', base: receiverFor(namespace), trigger: definition });
}

function defineMethod(fact: MethodFact, scope: Scope): void {
  const known = targetOfMethod(fact, scope);
  if (!known && scope.table.replay?.isMacro) return;
  const target = known ?? anywhereFrom(scope);
  const level = fact.receiver ? 'public' : defaultVisibilityIn(scope);
  addMethodWithDefault(target, fact.name, { scope, at: fact }, { body: scope.table.get(fact.id) }, level);
}

function runCall(call: CallStatement, scope: Scope, linker: Linker): void {
  const meaning = call.block === 'literal' ? meaningOfBlock(call, scope.file) : undefined;
  if (meaning?.context === 'class-methods') return openClassMethods(call, scope);
  const block = meaning?.context === 'hook' ? scope.file.blockOf(call, scope) : undefined;
  if (block) return linker.hooks.addBlock(block);
  // `node.alias` calls a method that is named like the keyword.
  if (KEYWORDS.has(call.name) && (call.receiver || call.args.length === 0)) return;
  const macro = macros.get(call.name);
  if (macro && includesIntoCaller(call)) return addUnreadMixin(call, scope);
  const autoloaded = macro && autoloadedReceiverOf(call, scope);
  if (autoloaded) linker.linkDefinitionsOf(autoloaded);
  if (macro && isRedefined(call, scope)) runUnknownCall(call, scope, linker);
  else if (macro) for (const sides of sidesFor(call, scope)) macro(call, new CallEffects(sides, call, scope));
  else if (!isStatement(call.name) && meaning?.context !== 'example-group') runUnknownCall(call, scope, linker);
}

/** In `Toolkit.include self, "routines.rb"`, the receiver has an `include` of its own, which works on its argument. */
function includesIntoCaller({ name, receiver, args: [first, second] }: CallStatement): boolean {
  return name === 'include' && receiver?.is === 'constant' && first?.is === 'self' && second?.is === 'string';
}

function addUnreadMixin(call: CallStatement, scope: Scope): void {
  const type = contextOf(scope).self?.type;
  if (type)
    addGap(type, { scope, at: { start: call.start, end: call.end }, hides: 'members', reason: 'a file is mixed in' });
}

/**
 * Whether the receiver has a singleton method of its own under a macro's name, which does not hand over to the macro.
 */
function isRedefined(call: CallStatement, scope: Scope): boolean {
  if (call.receiver || KEYWORDS.has(call.name)) return false;
  const body = contextOf(scope).self?.type.methods.get(call.name)?.at(-1)?.body;
  return typeof body === 'object' && body.fact.is === 'def' && !!body.fact.receiver && !body.fact.callsSuper;
}

function sidesFor(call: CallStatement, scope: Scope): Sides[] {
  if (KEYWORDS.has(call.name)) return [sidesOf(contextOf(scope).definee ?? anywhereFrom(scope))];
  if (call.receiver?.is === 'constant' && call.receiver.path === 'Kernel' && call.name === 'autoload') {
    return [sidesOf({ namespace: nestingOf(scope)[0] ?? projectOf(scope.file).graph.object, isExact: true })];
  }
  const receivers =
    call.receiver?.is === 'parameter' ? alternativesOf(call.receiver, scope) : [{ value: call.receiver, scope }];
  return receivers.flatMap(({ value, scope: where }) => {
    const receiver = receiverOfCall({ receiver: value }, where) ?? foreignReceiver(value, where);
    if (receiver) return sidesOfReceiver(receiver, call, scope);
    return scope.table.replay?.isMacro ? [] : sidesOf(anywhereFrom(scope));
  });
}

function sidesOfReceiver(receiver: Receiver, call: CallStatement, scope: Scope): Sides {
  const { main, object } = projectOf(scope.file).graph;
  const isForObject = receiver.type === main.singleton && ON_MAIN.has(call.name) && call.via !== 'public_send';
  // A plain `eval` defines where the code around it would.
  const definee = call.name === 'eval' ? contextOf(scope).definee : undefined;
  const instance = isForObject
    ? { namespace: object, isExact: true }
    : (moduleOf(receiver, scope) ?? (definee && { ...definee, isExact: false }));
  return { instance, singleton: () => singletonOf(receiver) };
}

function runUnknownCall(call: CallStatement, scope: Scope, linker: Linker): void {
  const receiver = receiverOfCall(call, scope);
  const isOnSelf = !call.receiver || call.receiver.is === 'self' || call.receiver.is === 'parameter';
  const isGenerating = generatingCalls.has(call.name);
  const own = receiver && (isOnSelf || isGenerating) ? moduleOf(receiver, scope) : undefined;
  const macro = own && bodyMacroOf(call.name, own.namespace, scope);
  if (macro) return macro(call, new CallEffects(sidesOf(own), call, scope));
  if (scope.table.replay?.isMacro) return;
  const replayed = replayMacro(call, scope, receiver, (statement, table) => runStatement(statement, table, linker));
  const macroCall = { scope, at: call, method: call.name, callee: receiver?.type, replayed };
  (own ?? (isGenerating && !receiver ? anywhereFrom(scope) : undefined))?.namespace.subject.macroCalls.push(macroCall);
  for (const argument of call.args) {
    const isNamed = argument.is === 'self' || argument.is === 'constant' || argument.is === 'parameter';
    const module = isNamed ? moduleNamedBy(argument, scope) : undefined;
    if (!module || module === own?.namespace) continue;
    module.subject.macroCalls.push(macroCall);
    module.isPassedOn ||= !ONLY_LOOK.has(call.name);
  }
}

function bodyMacroOf(name: string, namespace: Namespace, { file }: Scope): Macro | undefined {
  const candidate = bodyMacros.get(name);
  return candidate && descendsFrom(namespace, candidate.under, programOf(file)) ? candidate.macro : undefined;
}

/** `class_methods do` defines its module if the concern has none yet. */
function openClassMethods(call: CallStatement, scope: Scope): void {
  const { graph } = projectOf(scope.file);
  const self = receiverOf({ is: 'self' }, scope);
  const owner = self?.isExact ? moduleOf(self, scope)?.namespace : undefined;
  if (!owner) return;
  const namespace = graph.childOf(owner, 'ClassMethods');
  const site = { scope, at: call };
  addConstant({
    ...site,
    owner,
    name: namespace.lastName,
    is: 'namespace',
    namespace,
    from: call.end,
    isCertain: true,
  });
  if (namespace.definitions.length === 0) {
    namespace.define({ ...site, namespace, kind: 'module', by: 'call', hasSuperclass: false });
    forgetOrigin(namespace, projectOf(scope.file));
  }
}

function anywhereFrom({ file }: Scope): Target {
  return { namespace: projectOf(file).graph.anywhere, isExact: false };
}
