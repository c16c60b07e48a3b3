import { literalText, type CallValue, type Value } from '../../facts/value.ts';
import type { Receiver } from '../graph/context.ts';
import type { ConstantEntry, Namespace } from '../graph/namespace.ts';
import { descendsFrom, isDelegating } from '../lookup/ancestors.ts';
import { certain, likely, type Answer } from '../lookup/answer.ts';
import { lookupMember } from '../lookup/constants.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { kindOf } from '../lookup/origins.ts';
import type { Constant } from '../lookup/own-constant.ts';
import { isCore } from '../lookup/presence.ts';
import { programOf, projectOf } from '../lookup/project.ts';
import { argumentsFor, type Bound } from '../scopes/alternatives.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { contextOf, moduleOf, receiverFor, receiverOfCall, singletonOf } from './contexts.ts';
import { factoryOf, madeByFactory } from './factories.ts';
import { soleIvarValue } from './instance-variables.ts';
import { hookBindingsOf, madeBy } from './meanings.ts';
import { lookupAt, namespaceHeldBy } from './paths.ts';

const LITERAL_CLASSES = { symbol: 'Symbol', string: 'String', regexp: 'Regexp', list: 'Array', hash: 'Hash' };
const MAX_DEPTH = 40;
/** Constants that are each assigned twice would otherwise double the work at every level. */
const MAX_STEPS = 200;
let depth = 0;
let steps = 0;

/**
 * What the value is, where that is certain. While linking, the likely meaning of a constant counts too: whatever made
 * it unsure stays in the ancestors, and keeps later lookups from being sure.
 */
export function receiverOf(value: Value, scope: Scope): Receiver | undefined {
  steps = depth === 0 ? 0 : steps + 1;
  if (depth > MAX_DEPTH || steps > MAX_STEPS) return undefined;
  depth += 1;
  try {
    return evaluate(value, scope);
  } finally {
    depth -= 1;
  }
}

/** The one class or module that the value is. */
export function moduleNamedBy(value: Value, scope: Scope): Namespace | undefined {
  const receiver = receiverOf(value, scope);
  const module = receiver?.isExact && receiver.type.form === 'singleton' ? receiver.type.origin : undefined;
  return module?.form === 'object' ? undefined : module;
}

function evaluate(value: Value, scope: Scope): Receiver | undefined {
  const { graph } = projectOf(scope.file);
  switch (value.is) {
    case 'self':
      return contextOf(scope).self;
    case 'constant':
      return heldBy(lookupAt(value.path, { scope, at: value }), scope);
    case 'member':
      return memberOf(moduleNamedBy(value.of, scope), value.name, scope);
    case 'literal':
    case 'template':
      return { type: graph.named(value.className), isExact: true };
    case 'symbol':
    case 'string':
    case 'regexp':
    case 'list':
    case 'hash':
      return { type: graph.named(LITERAL_CLASSES[value.is]), isExact: true };
    case 'local':
      return receiverOf(value.value, scope.table.get(value.scope));
    case 'parameter': {
      const [given] = argumentsFor(value, scope) ?? [];
      if (given) return receiverOf(given.value, given.scope);
      return value.index === 0 ? firstParameterOf(scope.table.get(value.scope)) : undefined;
    }
    case 'ivar': {
      const assigned = projectOf(scope.file).needsProof ? soleIvarValue(value.name, scope) : undefined;
      return assigned && receiverOf(assigned.value, assigned.scope);
    }
    case 'call':
      return resultOf(value, scope);
    default:
      return undefined;
  }
}

function heldBy(answer: Answer<Constant>, { file }: Scope): Receiver | undefined {
  const constant = projectOf(file).needsProof ? certain(answer) : likely(answer);
  if (!constant || isSetByLoader(constant, file)) return undefined;
  const module = namespaceHeldBy(constant, programOf(file));
  if (module) return receiverFor(module);
  const [only, more] = constant.entries.filter(({ is }) => is !== 'autoload');
  const isSole = only?.value && !more && !constant.builtin && constant.isCertain;
  const receiver = isSole ? receiverOf(only.value!, only.scope) : undefined;
  return receiver?.isExact ? receiver : undefined;
}

/** A script may give a name a value of its own before it loads the file, and never load the namesake that is found. */
function isSetByLoader({ owner, name, entries }: Constant, file: ProjectFile): boolean {
  if (file.gem !== undefined || !projectOf(file).graph.assignedNames.has(name)) return false;
  const isLoaders = (entry: ConstantEntry): boolean => file.loadedBy.some(({ from }) => from === entry.scope.file);
  return !!owner.constants.get(name)?.some((each) => each.is === 'value' && !entries.includes(each) && isLoaders(each));
}

function memberOf(owner: Namespace | undefined, name: string | undefined, scope: Scope): Receiver | undefined {
  if (!owner || name === undefined) return undefined;
  return heldBy(lookupMember(owner, name, { program: programOf(scope.file) }), scope);
}

function firstParameterOf(owner: Scope): Receiver | undefined {
  const { fact, block } = owner;
  const bindings = hookBindingsOf(owner);
  if (bindings) return bindings.base;
  if (fact.is !== 'block' || block?.yields !== 'receiver') return undefined;
  return block.context === 'unchanged' ? receiverOfCall(fact.call, owner.parent!) : contextOf(owner).self;
}

function resultOf(call: CallValue, scope: Scope): Receiver | undefined {
  const factory = factoryOf(call, scope);
  if (factory) return receiverFor(madeByFactory(call, factory, scope));
  if (!['new', 'class', 'singleton_class', 'const_get', 'freeze'].includes(call.name)) {
    const read = projectOf(scope.file).needsProof ? resultOfReader(call, scope) : undefined;
    return read && receiverOf(read.value, read.scope);
  }
  const receiver = receiverOfCall(call, scope);
  if (!receiver) return undefined;
  switch (call.name) {
    case 'new':
      return newInstance(receiver, call, scope);
    case 'class':
      return classOf(receiver, scope);
    case 'singleton_class': {
      const { namespace, isExact } = singletonOf(receiver);
      return namespace.form === 'singleton' || !projectOf(scope.file).needsProof
        ? receiverFor(namespace, isExact)
        : undefined;
    }
    case 'const_get':
      return receiver.isExact
        ? memberOf(moduleOf(receiver, scope)?.namespace, literalText(call.args[0]), scope)
        : undefined;
    default:
      return call.args.length === 0 ? receiver : undefined;
  }
}

/** The variable or the `new` that a call on `self` gives, where only one reader has its name. */
export function resultOfReader(call: CallValue, scope: Scope): Bound | undefined {
  if (call.receiver || call.args.length > 0) return undefined;
  const program = programOf(scope.file);
  const [only, more] = program.project.graph.methodsNamed.get(call.name) ?? [];
  const body = !more && typeof only?.body === 'object' ? only.body : undefined;
  const type = body?.fact.is === 'def' && body.fact.returns ? contextOf(scope).self?.type : undefined;
  if (!type || body?.fact.is !== 'def' || certain(lookupMethod(type, call.name, { program }))?.entry !== only)
    return undefined;
  return { value: body.fact.returns!, scope: body };
}

function newInstance(receiver: Receiver, call: CallValue, scope: Scope): Receiver | undefined {
  const program = programOf(scope.file);
  const project = projectOf(scope.file);
  const type = moduleOf(receiver, scope)?.namespace;
  if (!type || kindOf(type, program) !== 'class' || descendsFrom(type, 'Module', program)) return undefined;
  const constructor = certain(lookupMethod(receiver.type, 'new', { program }));
  const isStructs = constructor?.entry && !constructor.entry.body && descendsFrom(type, 'Struct', program);
  const isPlain = constructor && (isStructs || (constructor.builtin && isCore(constructor.owner, project)));
  if (!isPlain || constructor.owner.subject.name === 'Struct') return undefined;
  const object = madeBy(call, scope);
  return { type: object?.singleton ?? type, isExact: receiver.isExact, madeBy: { call, scope } };
}

function classOf({ type, isExact }: Receiver, { file }: Scope): Receiver | undefined {
  const own = type.form === 'singleton' ? type.origin!.instanceOf : type;
  if (!own) return undefined;
  // What a module's method defines on `self.class` is found wherever the module is.
  const isUsable = kindOf(own, programOf(file)) === 'class' || !projectOf(file).needsProof;
  return isUsable && !isDelegating(own, programOf(file)) ? receiverFor(own, isExact) : undefined;
}
