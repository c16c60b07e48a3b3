import type { BlockFact } from '../../facts/scope-fact.ts';
import { UNKNOWN, type CallValue, type Origin, type Value } from '../../facts/value.ts';
import { GEM_CALL } from '../../libraries/manifests.ts';
import { SELECTING_CALLS, TABLE_CALL } from '../../libraries/rails/queries.ts';
import { LET_CALLS } from '../../libraries/rspec.ts';
import { STUBBING_CALLS } from '../../libraries/test-doubles.ts';
import { SENDS, TEMPLATE_DEFINER } from '../../libraries/ruby/reflection.ts';
import { generatingCalls, isInVocabulary, isSetting, isStatement } from '../../libraries/vocabulary.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { openBranch } from './branches.ts';
import { callParts, countArguments, plainCall, plainText, type CallParts } from './call-parts.ts';
import { readDefinitions } from './evaluated-code.ts';
import { recordExit } from './exits.ts';
import { recordNamingCall } from './naming-calls.ts';
import { originOf, originOfArguments } from './origins.ts';
import { noteSymbol, recordPageLocals } from './page-locals.ts';
import { declareParameters } from './parameters.ts';
import type { Draft, Place } from './place.ts';
import { readTable } from './tables.ts';
import { isReader, operatorCall, ValueReader } from './values.ts';
import type { Visitors, Walk } from './walk.ts';
import { wordsOfArguments } from './words.ts';

const RAISING = new Set(['raise', 'fail', 'throw', 'exit', 'abort']);
const TAKES_METHOD_NAME = new Set([
  ...SENDS,
  'respond_to?',
  'method',
  'instance_method',
  ...STUBBING_CALLS,
  ...LET_CALLS,
]);
const EVALUATIONS = new Set(['class_eval', 'module_eval', 'instance_eval', 'eval']);
const NAMED_BY_FIRST_ARGUMENT = /eval$|^(?:re)?define_(?:singleton_)?method$|^alias_method$/;
const TAKES_ITEMS_OUT = /^(?:shift|pop|delete\w*|clear|replace|(?:slice|map|collect|select|reject)!)$/;
const NOT_CALLS = /^(?:_[1-9]|__(?:FILE|LINE|ENCODING)__)$/;

export const callVisitors: Visitors = {
  call: visitCall,
  element_reference: visitOperator,
  identifier: (node, place, walk) => recordBareName(walk.textOf(node), node, place, walk),
  super: (node, place, walk) => recordCall(plainCall('super', node), place, walk),
  lambda(node, place, walk) {
    const call = new ValueReader(walk.text, place).readCall(plainCall('lambda', node));
    const block = childAt(node, 'body');
    visitBlock(call, childAt(node, 'parameters'), block && childAt(block, 'body'), place, walk, 'data');
  },
  // Neither runs where it stands.
  begin_block: visitDisplacedBlock,
  end_block: visitDisplacedBlock,
  hash(node, place, walk) {
    recordPageLocals(node.children, walk);
    walk.visitChildren(node, place);
  },
  pair(node, place, walk) {
    const [key, value] = node.children;
    if (value || key?.type !== 'hash_key_symbol') return walk.visitChildren(node, place);
    // `{ name: }` reads `name`.
    const name = walk.textOf(key);
    walk.sheet.words.add(name);
    noteSymbol(name, key, walk);
    if (/^\p{Lu}/u.test(name)) walk.sheet.addReference(name, key, place);
    else recordBareName(name, key, place, walk);
  },
};

/** Operators are recorded only on `self`, or where they change a setting, as in `config.autoload_paths << path`. */
export function visitOperator(node: SyntaxNode, place: Place, walk: Walk): void {
  const parts = operatorCall(node);
  const { name, receiver } = parts;
  if ((name === '<<' || name === '[]') && changesSetting(parts, walk)) recordStatement(parts, place, walk);
  if (receiver?.type === 'self') recordCall(parts, place, walk);
  if (name === '=~' && receiver?.type === 'regex') {
    for (const [, capture] of walk.textOf(receiver).matchAll(/\(\?<(\w+)>/g)) place.assignLocal(capture!, UNKNOWN);
  }
  for (const child of node.children) {
    if (child.field === 'block') visitAttachedBlock(child, parts, place, walk);
    else if (child.field !== 'operator') walk.visit(child, place);
  }
}

export function recordCall(parts: CallParts, place: Place, walk: Walk): void {
  const { name, args, via, start, end } = parts;
  const values = new ValueReader(walk.text, place);
  const receiver = parts.receiver && values.readReceiver(parts.receiver);
  if (name === 'super' && !receiver) noteSuper(place);
  else if (
    isStatement(name) ||
    changesSetting(parts, walk) ||
    mayShapeClass(parts, receiver, place) ||
    declaresGem(parts, place)
  ) {
    recordStatement(parts, place, walk);
  }
  if (RAISING.has(name) && (!receiver || receiver.is === 'constant')) recordExit('raise', parts, place, walk);
  noteWrites(parts, receiver, place, walk);
  recordNamingCall(parts, place, walk);
  recordPageLocals(args, walk);
  if (SELECTING_CALLS.has(name))
    for (const word of wordsOfArguments(args, walk.text)) walk.sheet.selectedWords.add(word);
  const origin = originOfArguments(args, place, walk.text);
  const isRest = receiver?.is === 'rest' && !place.missingHook;
  if (isRest && TAKES_ITEMS_OUT.test(name)) place.assignLocal(walk.textOf(parts.receiver!), UNKNOWN, 'parameters');
  if (isRest || receiver?.is === 'unknown' || (receiver?.is === 'parameter' && !place.isDeclarative)) {
    const { selector } = parts;
    if (selector)
      walk.sheet.addUntypedCall({ name, scope: place.id, start: selector.start, end: selector.end, origin }, place);
    return;
  }
  const mayPassName = !!place.missingHook && args[0]?.type === 'identifier';
  const firstArgument = TAKES_METHOD_NAME.has(name) || mayPassName ? values.read(args[0]) : undefined;
  const argumentCount = countArguments(args);
  walk.sheet.addCall({ name, scope: place.id, start, end, receiver, argumentCount, firstArgument, via, origin }, place);
}

function visitCall(node: SyntaxNode, place: Place, walk: Walk): void {
  const parts = callParts(node, walk.text);
  const isSafeNavigation = childAt(node, 'operator')?.type === '&.';
  const after = isSafeNavigation ? openSafeNavigation(node, parts, place, walk) : place;
  const { receiver } = parts;
  // A lone name and the call on it start alike, and are recorded in the order in which they run.
  if (receiver?.type === 'identifier') recordBareName(walk.textOf(receiver), receiver, place, walk);
  else walk.visit(receiver, place);
  recordCall(parts, after, walk);
  walk.visit(childAt(node, 'arguments'), after);
  const block = childAt(node, 'block');
  if (block) visitAttachedBlock(block, parts, after, walk);
  const table = block && parts.name === TABLE_CALL ? readTable(parts, block, walk.text) : undefined;
  if (table) walk.sheet.tables.push(table);
}

function openSafeNavigation(node: SyntaxNode, { receiver }: CallParts, place: Place, walk: Walk): Place {
  const isConstant = receiver?.type === 'constant' || receiver?.type === 'scope_resolution';
  const when = isConstant ? { holds: [new ValueReader(walk.text, place).read(receiver)], fails: [] } : undefined;
  return openBranch(place, walk, { group: node.end, arm: 0, when });
}

function visitDisplacedBlock(node: SyntaxNode, place: Place, walk: Walk): void {
  const call = new ValueReader(walk.text, place).readCall(plainCall('at_exit', node));
  visitBlock(call, undefined, { ...node, type: 'block_body' }, place, walk, 'data');
}

function visitAttachedBlock(block: SyntaxNode, parts: CallParts, place: Place, walk: Walk): void {
  const call = new ValueReader(walk.text, place).readCall(parts, isInVocabulary(parts.name));
  const parameters = childAt(block, 'parameters');
  const origin = parameters ? originOf([parts.receiver, ...parts.args], place, walk.text) : 'data';
  visitBlock(call, parameters, childAt(block, 'body'), place, walk, origin);
}

function visitBlock(
  call: CallValue,
  parameters: SyntaxNode | undefined,
  body: SyntaxNode | undefined,
  place: Place,
  walk: Walk,
  parametersOrigin: Origin,
): void {
  const fact: Draft<BlockFact> = { is: 'block', id: walk.sheet.nextScopeId, scope: place.id, call, minArguments: 0 };
  const inside = walk.sheet.open(fact, place);
  inside.parametersOrigin = parametersOrigin;
  if (place.missingHook) walk.sheet.keep(inside, 'uses');
  // A block that defines a method or a class matters to other files even when it is empty.
  if (isStatement(call.name)) walk.sheet.keep(inside, 'outline');
  declareParameters(parameters, fact, inside, walk);
  walk.visit(body, inside);
}

function recordBareName(name: string, node: SyntaxNode, place: Place, walk: Walk): void {
  if (place.useLocal(name) || name === '' || (name.startsWith('_') && NOT_CALLS.test(name))) return;
  if (name === 'it' && place.frame !== place) return;
  recordCall(plainCall(name, node), place, walk);
}

function recordStatement(parts: CallParts, place: Place, walk: Walk): void {
  const values = new ValueReader(walk.text, place);
  const call = values.readCall(parts, true);
  // With a binding, `eval` runs somewhere else.
  const isElsewhere = call.name === 'eval' && !!parts.args[1] && parts.args[1].type !== 'nil';
  const code =
    EVALUATIONS.has(call.name) && !isElsewhere && readDefinitions(parts.args[0], walk.text, walk.parser, values);
  const isKnown = isInVocabulary(call.name) || changesSetting(parts, walk);
  const args = code ? [code.definitions] : isKnown ? call.args : call.args.map(withoutProse);
  const isBare = !isKnown && !call.receiver && args.length === 0 && !call.block;
  if (isBare && !walk.sheet.isFirstMention(call.name, place)) return;
  const named = code ? code.holes : NAMED_BY_FIRST_ARGUMENT.test(call.name) ? parts.args.slice(0, 1) : parts.args;
  const origin = place.frame.fact.is === 'def' ? originOfArguments(named, place, walk.text) : 'data';
  walk.sheet.addStatement({ ...call, args, scope: place.id, origin: origin === 'data' ? undefined : origin }, place);
}

/** A sentence names no method, and would swell the outline. */
function withoutProse(value: Value): Value {
  if (value.is === 'hash')
    return { is: 'hash', entries: value.entries.map(([key, item]) => [key, withoutProse(item)]) };
  return value.is === 'string' && /\s/.test(value.text) ? { is: 'literal', className: 'String' } : value;
}

/** A macro of a class body or a hook, or a call there that is handed a class. */
function mayShapeClass({ name, args }: CallParts, receiver: Value | undefined, place: Place): boolean {
  if (generatingCalls.has(name) && args[0] && (!receiver || /^(?:simple_symbol|pair)$/.test(args[0].type))) return true;
  if (name === TEMPLATE_DEFINER) return true;
  if (!place.isDeclarative) return false;
  if (!receiver || receiver.is === 'self' || receiver.is === 'parameter') return true;
  if (receiver.is === 'local')
    return name === 'call' && receiver.value.is === 'call' && receiver.value.name === 'lambda';
  if (receiver.is !== 'constant' && !(receiver.is === 'call' && receiver.name === 'new')) return false;
  return args.some(({ type }) => /^(?:self|constant|scope_resolution|identifier)$/.test(type));
}

function declaresGem({ name, receiver, args }: CallParts, { frame }: Place): boolean {
  return name === GEM_CALL && !receiver && args[0]?.type === 'string' && frame.fact.is === 'top';
}

function changesSetting({ receiver }: CallParts, walk: Walk): boolean {
  const method = receiver?.type === 'call' ? childAt(receiver, 'method') : undefined;
  return method !== undefined && isSetting(walk.textOf(method));
}

function noteSuper(from: Place): void {
  for (let place: Place | undefined = from; place; place = place === from.frame ? undefined : place.parent) {
    if (place.fact.is === 'def' || place.fact.is === 'block') place.fact.callsSuper = true;
  }
}

/** What may set an `OpenStruct`'s field or an instance variable behind the model's back. */
function noteWrites({ name, args }: CallParts, receiver: Value | undefined, place: Place, walk: Walk): void {
  const { writtenAttributes } = walk.sheet;
  if (name === 'instance_variable_set') {
    walk.sheet.addIvarAssignment((args[0] && plainText(args[0], walk.text)) ?? '*', UNKNOWN, place);
  } else if (name === '[]=' || (SENDS.includes(name) && args.length === 2)) {
    const key = args[0] && plainText(args[0], walk.text);
    if (key) writtenAttributes.add(key);
    else if (receiver?.is !== 'unknown' && !(receiver && isReader(receiver))) writtenAttributes.add('*');
  } else if (name.endsWith('=')) {
    writtenAttributes.add(name.slice(0, -1));
  }
}
