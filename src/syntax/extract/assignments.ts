import { UNKNOWN } from '../../facts/value.ts';
import { isSetting } from '../../libraries/vocabulary.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { openBranch } from './branches.ts';
import { callParts, plainCall } from './call-parts.ts';
import { recordCall } from './calls.ts';
import { originOf } from './origins.ts';
import type { Place } from './place.ts';
import { visitNamespaceOf } from './references.ts';
import { ValueReader } from './values.ts';
import type { Visitors, Walk } from './walk.ts';

const HOLDS_PATTERNS = /^(?!\w+_reference_).*_(?:pattern|parameter)$/;

export const assignmentVisitors: Visitors = {
  assignment(node, place, walk) {
    const left = childAt(node, 'left');
    const right = childAt(node, 'right');
    if (left) assignTo(left, right, node, place, walk);
    walk.visit(right, place);
  },
  operator_assignment: visitOperatorAssignment,
  match_pattern: visitMatch,
  test_pattern: visitMatch,
};

/** Records what an assignment does to `target`. `value` is left out where it is not plain to see. */
export function assignTo(
  target: SyntaxNode,
  value: SyntaxNode | undefined,
  whole: SyntaxNode,
  place: Place,
  walk: Walk,
): void {
  const values = new ValueReader(walk.text, place);
  switch (target.type) {
    case 'identifier':
      return place.assignLocal(walk.textOf(target), values.read(value, 1), originOf([value], place, walk.text));
    case 'instance_variable':
      return walk.sheet.addIvarAssignment(walk.textOf(target), values.readReceiver(value), place);
    case 'constant':
    case 'scope_resolution':
      return assignConstant(target, value, whole, place, walk);
    case 'call': {
      const { name, receiver } = callParts(target, walk.text);
      const parts = plainCall(`${name}=`, target, receiver, [value ?? whole]);
      recordCall({ ...parts, selector: childAt(target, 'method') }, place, walk);
      return walk.visit(receiver, place);
    }
    case 'element_reference':
      recordCall(
        plainCall('[]=', target, target.children[0], [...target.children.slice(1), value ?? whole]),
        place,
        walk,
      );
      return walk.visitChildren(target, place);
    default:
      for (const part of target.children) assignTo(part, undefined, whole, place, walk);
  }
}

/** Declares the variables of an `in` pattern, and walks the constants and expressions in it. */
export function bindPattern(whole: SyntaxNode, place: Place, walk: Walk): void {
  const pending = [whole];
  for (let pattern = pending.pop(); pattern; pattern = pending.pop()) {
    const isBareKey = pattern.type === 'keyword_pattern' && !childAt(pattern, 'value');
    if (pattern.type === 'identifier' || isBareKey)
      place.assignLocal(walk.textOf(pattern).replace(/["':\s]/g, ''), UNKNOWN);
    else if (HOLDS_PATTERNS.test(pattern.type)) for (const part of pattern.children.toReversed()) pending.push(part);
    else walk.visit(pattern, place);
  }
}

function visitMatch(node: SyntaxNode, place: Place, walk: Walk): void {
  const pattern = childAt(node, 'pattern');
  walk.visit(childAt(node, 'value'), place);
  if (pattern) bindPattern(pattern, place, walk);
}

function visitOperatorAssignment(node: SyntaxNode, place: Place, walk: Walk): void {
  const left = childAt(node, 'left');
  const right = childAt(node, 'right');
  const operator = childAt(node, 'operator')?.type;
  if (!left) return;
  const isLazy = operator === '||=' || operator === '&&=';
  const isConstant = left.type === 'constant' || left.type === 'scope_resolution';
  if (left.type === 'call') recordCall(callParts(left, walk.text), place, walk);
  const isLocal = left.type === 'identifier' && place.useLocal(walk.textOf(left));
  // Only the operator tells `paths -= list` from `paths += list`.
  if (left.type === 'call' && right && operator === '-=' && isSetting(callParts(left, walk.text).name))
    recordCall(plainCall('-', node, left, [right]), place, walk);
  const keepsValue = left.type === 'call' || (operator === '||=' && left.type !== 'identifier');
  if (isConstant && operator !== '||=') walk.visit(left, place);
  else if (isLocal) place.assignLocal(walk.textOf(left), UNKNOWN, originOf([right], place, walk.text));
  else assignTo(left, keepsValue ? right : undefined, node, place, walk);
  const isMemo = operator === '||=' && left.type === 'instance_variable';
  const when = isMemo ? { holds: [], fails: [new ValueReader(walk.text, place).read(left)] } : undefined;
  walk.visit(right, isLazy ? openBranch(place, walk, { group: node.end, arm: 0, when }) : place);
}

function assignConstant(
  target: SyntaxNode,
  value: SyntaxNode | undefined,
  whole: SyntaxNode,
  place: Place,
  walk: Walk,
): void {
  const values = new ValueReader(walk.text, place);
  const assigned = value?.type === 'assignment' ? childAt(value, 'left') : value;
  walk.sheet.addStatement(
    {
      is: 'assignment',
      scope: place.id,
      name: values.read(target),
      value: values.read(assigned),
      start: target.start,
      end: target.end,
      valueEnd: whole.end,
      onlyIfUnset: whole.type === 'operator_assignment',
    },
    place,
  );
  visitNamespaceOf(target, place, walk);
}
