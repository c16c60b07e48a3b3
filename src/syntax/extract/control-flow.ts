import { UNKNOWN, type Value } from '../../facts/value.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { assignTo, bindPattern } from './assignments.ts';
import { Choice, openBranch } from './branches.ts';
import { recordExit } from './exits.ts';
import { visitOperator } from './calls.ts';
import type { Place } from './place.ts';
import type { Visitor, Visitors, Walk } from './walk.ts';

export const controlFlowVisitors: Visitors = {
  if: visitIf,
  conditional: visitIf,
  unless: visitIf,
  if_modifier: visitModifier,
  unless_modifier: visitModifier,
  while_modifier: visitModifier,
  until_modifier: visitModifier,
  while: visitLoop,
  until: visitLoop,
  for: visitLoop,
  case: visitCase,
  case_match: visitCase,
  binary: visitBinary,
  begin: visitBody,
  body_statement: visitBody,
  return: exitVisitor('return'),
  next: exitVisitor('next'),
  break: exitVisitor('break'),

  unary(node, place, walk) {
    const isProbe = childAt(node, 'operator')?.type === 'defined?';
    const inside = isProbe ? openBranch(place, walk, { group: node.end, arm: 0, probes: 'operand' }) : place;
    walk.visit(childAt(node, 'operand'), inside);
  },
  rescue_modifier(node, place, walk) {
    walk.visit(childAt(node, 'body'), openProtected(place, walk, ['StandardError']));
    walk.visit(childAt(node, 'handler'), openBranch(place, walk, { group: node.end, arm: 0 }));
  },
};

function visitIf(node: SyntaxNode, place: Place, walk: Walk): void {
  const choice = new Choice(node, place, walk);
  let clause: SyntaxNode | undefined = node;
  do {
    const condition = childAt(clause, 'condition');
    walk.visit(condition, clause === node ? place : choice.open());
    const asked = choice.ask(condition);
    const holds = clause.type === 'unless' ? negated(asked) : asked;
    walk.visit(childAt(clause, 'consequence'), choice.open(holds));
    choice.reject(holds);
    clause = childAt(clause, 'alternative');
  } while (clause?.type === 'elsif');
  if (clause) walk.visit(clause, choice.open());
}

/** The body comes first, as it does for Ruby's parser: `x = 1 if x` reads a variable. */
function visitModifier(node: SyntaxNode, place: Place, walk: Walk): void {
  const choice = new Choice(node, place, walk);
  const condition = childAt(node, 'condition');
  const asked = choice.ask(condition);
  const body = choice.open(node.type.startsWith('un') ? negated(asked) : asked);
  body.conditionEnd = node.end;
  walk.visit(childAt(node, 'body'), body);
  walk.visit(condition, place);
}

function visitLoop(node: SyntaxNode, place: Place, walk: Walk): void {
  const variable = childAt(node, 'pattern');
  if (variable) assignTo(variable, undefined, node, place, walk);
  walk.visit(childAt(node, 'condition') ?? childAt(node, 'value'), place);
  walk.visit(childAt(node, 'body'), openBranch(place, walk, { group: node.end, arm: 0 }));
}

function visitCase(node: SyntaxNode, place: Place, walk: Walk): void {
  const choice = new Choice(node, place, walk);
  const subjectNode = childAt(node, 'value');
  const subject = choice.ask(subjectNode);
  walk.visit(subjectNode, place);
  for (const clause of node.children) {
    if (clause === subjectNode) continue;
    const patterns = clause.children.filter((child) => child.field === 'pattern');
    const tests = patterns.map((pattern) => choice.ask(pattern)).filter((test) => test !== undefined);
    const matches = clause.type === 'when' ? anyMatches(tests, subject) : tests[0] && UNKNOWN;
    const arm = choice.open(matches);
    choice.reject(matches);
    for (const child of clause.children) {
      if (clause.type === 'in_clause' && child.field === 'pattern') bindPattern(child, arm, walk);
      else walk.visit(child, arm);
    }
  }
}

function visitBinary(node: SyntaxNode, place: Place, walk: Walk): void {
  const operator = childAt(node, 'operator')?.type;
  const isAnd = operator === '&&' || operator === 'and';
  if (!isAnd && operator !== '||' && operator !== 'or') return visitOperator(node, place, walk);
  const choice = new Choice(node, place, walk);
  const left = childAt(node, 'left');
  const asked = choice.ask(left);
  walk.visit(left, place);
  walk.visit(childAt(node, 'right'), choice.open(isAnd ? asked : negated(asked)));
}

function visitBody(node: SyntaxNode, place: Place, walk: Walk): void {
  if (!node.children.some(isRescue)) return walk.visitChildren(node, place);
  const body = openProtected(
    place,
    walk,
    node.children.filter(isRescue).flatMap((clause) => caughtBy(clause, walk)),
  );
  node.children.forEach((child, arm) => {
    if (!isRescue(child) && child.type !== 'else') return walk.visit(child, child.type === 'ensure' ? place : body);
    const handler = openBranch(place, walk, { group: node.end, arm });
    for (const part of child.children) {
      if (part.type === 'exceptions')
        walk.visit(part, openBranch(handler, walk, { group: part.end, arm: 0, isRescueList: true }));
      else if (part.type !== 'exception_variable') walk.visit(part, handler);
      else if (part.children[0]) assignTo(part.children[0], undefined, part, handler, walk);
    }
  });
}

function exitVisitor(how: 'return' | 'next' | 'break'): Visitor {
  return (node, place, walk) => {
    recordExit(how, node, place, walk);
    walk.visitChildren(node, place);
  };
}

function isRescue(node: SyntaxNode): boolean {
  return node.type === 'rescue';
}

function caughtBy(clause: SyntaxNode, walk: Walk): string[] {
  const classes = childAt(clause, 'exceptions')?.children;
  if (!classes) return ['StandardError'];
  return classes.map((node) => {
    const name = node.type === 'scope_resolution' ? childAt(node, 'name') : node;
    return name?.type === 'constant' ? walk.textOf(name) : '*';
  });
}

function openProtected(place: Place, walk: Walk, catches: string[]): Place {
  return walk.sheet.open({ is: 'protected', id: walk.sheet.nextScopeId, scope: place.id, catches }, place);
}

function negated(condition: Value | undefined): Value | undefined {
  return condition && operation('!', condition);
}

function anyMatches(patterns: Value[], subject: Value | undefined): Value | undefined {
  const tests = patterns.map((pattern) => (subject ? operation('===', pattern, subject) : pattern));
  return tests.length === 0 ? undefined : tests.reduce((either, test) => operation('||', either, test));
}

function operation(name: string, receiver: Value, ...args: Value[]): Value {
  return { is: 'call', name, receiver, args, start: 0, end: 0 };
}
