import type { MethodFact, NamespaceFact } from '../../facts/scope-fact.ts';
import { UNKNOWN, type Value } from '../../facts/value.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { declareParameters } from './parameters.ts';
import type { Draft, Place } from './place.ts';
import { visitNamespaceOf } from './references.ts';
import { ValueReader } from './values.ts';
import type { Visitors, Walk } from './walk.ts';

export const definitionVisitors: Visitors = {
  class: visitNamespace,
  module: visitNamespace,
  method: visitMethod,
  singleton_method: visitMethod,
  alias: visitKeyword,
  undef: visitKeyword,
  singleton_class(node, place, walk) {
    const value = childAt(node, 'value');
    const of = new ValueReader(walk.text, place).read(value);
    walk.visit(value, place);
    const body = walk.sheet.open({ is: 'singleton', id: walk.sheet.nextScopeId, scope: place.id, of }, place);
    walk.visit(childAt(node, 'body'), body);
  },
};

function visitNamespace(node: SyntaxNode, place: Place, walk: Walk): void {
  const name = childAt(node, 'name');
  if (!name) return;
  const superclass = childAt(node, 'superclass');
  const values = new ValueReader(walk.text, place);
  const fact: NamespaceFact = {
    is: node.type === 'class' ? 'class' : 'module',
    id: walk.sheet.nextScopeId,
    scope: place.id,
    name: values.read(name),
    superclass: superclass && values.read(superclass.children[0]),
    start: node.start,
    end: name.end,
    bodyStart: (superclass ?? name).end,
    bodyEnd: node.end,
  };
  if (name.type === 'scope_resolution') walk.sheet.hasCompactDefinition = true;
  if (fact.name.is === 'constant' && place.frame.fact.is === 'top') walk.sheet.noteRootName(fact.name.path);
  visitNamespaceOf(name, place, walk);
  walk.visit(superclass, place);
  walk.visit(childAt(node, 'body'), walk.sheet.openStatement(fact, place, node));
}

function visitMethod(node: SyntaxNode, place: Place, walk: Walk): void {
  const name = childAt(node, 'name');
  if (!name) return;
  const object = childAt(node, 'object');
  const fact: Draft<MethodFact> = {
    is: 'def',
    id: walk.sheet.nextScopeId,
    scope: place.id,
    name: methodName(walk.textOf(name)),
    receiver: object && new ValueReader(walk.text, place).read(object),
    start: node.start,
    end: name.end,
    minArguments: 0,
    maxArguments: 0,
  };
  walk.visit(object, place);
  const body = walk.sheet.openStatement(fact, place, node);
  const parameters = childAt(node, 'parameters');
  declareParameters(parameters, fact, body, walk);
  if (parameters?.children.some(({ type }) => type === 'block_parameter' || type === 'forward_parameter')) {
    fact.takesBlock = true;
  }
  const returns = parameters?.children.length ? undefined : resultOfReader(childAt(node, 'body'), body, walk);
  if (returns) fact.returns = returns;
  walk.visit(childAt(node, 'body'), body);
}

function resultOfReader(body: SyntaxNode | undefined, place: Place, walk: Walk): Value | undefined {
  const [statement, more] = body?.children ?? [];
  if (!statement || more) return undefined;
  const isMemo = statement.type === 'operator_assignment' && childAt(statement, 'operator')?.type === '||=';
  const result = isMemo ? childAt(statement, 'left') : statement;
  if (result?.type !== 'instance_variable' && (isMemo || result?.type !== 'call')) return undefined;
  const value = new ValueReader(walk.text, place).read(result, 4);
  const isNew = value.is === 'call' && value.name === 'new' && value.receiver?.is === 'constant' && !value.block;
  return isNew ? { ...value, args: value.args.length > 0 ? [UNKNOWN] : [] } : value.is === 'ivar' ? value : undefined;
}

function visitKeyword(node: SyntaxNode, place: Place, walk: Walk): void {
  if (node.children[0]?.type === 'global_variable') return;
  const values = new ValueReader(walk.text, place);
  const args = node.children.map((name): Value => {
    return name.type.endsWith('_symbol') ? values.read(name) : { is: 'symbol', text: methodName(walk.textOf(name)) };
  });
  walk.sheet.addStatement(
    { is: 'call', name: node.type, args, scope: place.id, start: node.start, end: node.end },
    place,
  );
}

/** Ruby drops the `@` of `!@` and `~@`. */
function methodName(written: string): string {
  return written === '!@' || written === '~@' ? written.slice(0, 1) : written;
}
