import type { CallValue, Value } from '../facts/value.ts';
import { literalText } from '../facts/value.ts';
import { certain, likely, type Answer } from './answer.ts';
import { contextOf, moduleOf, receiverFor, receiverOfCall, singletonOf, type Receiver } from './contexts.ts';
import { factoryOf, madeByFactory } from './factories.ts';
import { soleIvarValue } from './instance-variables.ts';
import { descendsFrom } from './lookup/ancestors.ts';
import { lookupMember, type Constant } from './lookup/constants.ts';
import { lookupMethod } from './lookup/methods.ts';
import { lookupAt, namespaceHeldBy } from './lookup/paths.ts';
import { isCore, kindOf } from './lookup/standing.ts';
import type { Namespace } from './namespace.ts';
import type { Scope } from './scope.ts';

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
  const { namespaces } = scope.file.project;
  switch (value.is) {
    case 'self':
      return contextOf(scope).self;
    case 'constant':
      return heldBy(lookupAt(value.path, { scope, at: value }), scope);
    case 'member':
      return memberOf(moduleNamedBy(value.of, scope), value.name, scope);
    case 'literal':
    case 'template':
      return { type: namespaces.named(value.className), isExact: true };
    case 'symbol':
    case 'string':
    case 'regexp':
    case 'list':
    case 'hash':
      return { type: namespaces.named(LITERAL_CLASSES[value.is]), isExact: true };
    case 'local':
      return receiverOf(value.value, scope.table.get(value.scope));
    case 'parameter':
      return value.index === 0 ? firstParameterOf(scope.table.get(value.scope)) : undefined;
    case 'ivar': {
      const assigned = scope.file.project.isLinked ? soleIvarValue(value.name, scope) : undefined;
      return assigned && receiverOf(assigned.value, assigned.scope);
    }
    case 'call':
      return resultOf(value, scope);
    default:
      return undefined;
  }
}

function heldBy(answer: Answer<Constant>, { file }: Scope): Receiver | undefined {
  const constant = file.project.isLinked ? certain(answer) : likely(answer);
  if (!constant) return undefined;
  const module = namespaceHeldBy(constant, file.program);
  if (module) return receiverFor(module);
  const [only, more] = constant.entries.filter(({ is }) => is !== 'autoload');
  const isSole = only?.value && !more && !constant.builtin && constant.isCertain;
  const receiver = isSole ? receiverOf(only.value!, only.scope) : undefined;
  return receiver?.isExact ? receiver : undefined;
}

function memberOf(owner: Namespace | undefined, name: string | undefined, scope: Scope): Receiver | undefined {
  if (!owner || name === undefined) return undefined;
  return heldBy(lookupMember(owner, name, { program: scope.file.program }), scope);
}

function firstParameterOf(owner: Scope): Receiver | undefined {
  const { fact, block, table } = owner;
  if (table.replay?.hook.fact === fact) return table.replay.base;
  if (fact.is !== 'block' || block?.yields !== 'receiver') return undefined;
  return block.context === 'unchanged' ? receiverOfCall(fact.call, owner.parent!) : contextOf(owner).self;
}

function resultOf(call: CallValue, scope: Scope): Receiver | undefined {
  const factory = factoryOf(call, scope);
  if (factory) return receiverFor(madeByFactory(call, factory, scope));
  if (!['new', 'class', 'singleton_class', 'const_get', 'freeze'].includes(call.name)) return undefined;
  const receiver = receiverOfCall(call, scope);
  if (!receiver) return undefined;
  switch (call.name) {
    case 'new':
      return newInstance(receiver, call, scope);
    case 'class':
      return classOf(receiver, scope);
    case 'singleton_class': {
      const { namespace, isExact } = singletonOf(receiver);
      return namespace.form === 'singleton' || !scope.file.project.isLinked
        ? receiverFor(namespace, isExact)
        : undefined;
    }
    case 'const_get':
      return receiver.isExact
        ? memberOf(moduleOf(receiver, scope)?.namespace, literalText(call.args[0]), scope)
        : undefined;
    default:
      return receiver;
  }
}

function newInstance(receiver: Receiver, call: CallValue, scope: Scope): Receiver | undefined {
  const { program, project } = scope.file;
  const type = moduleOf(receiver, scope)?.namespace;
  if (!type || kindOf(type, program) !== 'class' || descendsFrom(type, 'Module', program)) return undefined;
  const constructor = certain(lookupMethod(receiver.type, 'new', { program }));
  const isStructs = constructor?.entry && !constructor.entry.body && descendsFrom(type, 'Struct', program);
  const isPlain = constructor && (isStructs || (constructor.builtin && isCore(constructor.owner, project)));
  if (!isPlain || type.name === 'Struct') return undefined;
  const object = scope.table.madeBy(call);
  return { type: object?.singleton ?? type, isExact: receiver.isExact, madeBy: { call, scope } };
}

function classOf({ type, isExact }: Receiver, { file }: Scope): Receiver | undefined {
  const own = type.form === 'singleton' ? type.origin!.instanceOf : type;
  if (!own) return undefined;
  // What a module's method defines on `self.class` is found wherever the module is.
  const isUsable = kindOf(own, file.program) === 'class' || !file.project.isLinked;
  return isUsable && !descendsFrom(own, 'Delegator', file.program) ? receiverFor(own, isExact) : undefined;
}
