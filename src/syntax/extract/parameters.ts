import type { Callable } from '../../facts/scope-fact.ts';
import { UNKNOWN } from '../../facts/value.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { openBranch } from './branches.ts';
import type { Draft, Place } from './place.ts';
import { FORWARDED } from './values.ts';
import type { Walk } from './walk.ts';

/** Makes the parameters local variables of `body`, and counts them into `callable`. */
export function declareParameters(
  parameters: SyntaxNode | undefined,
  callable: Draft<Callable>,
  body: Place,
  walk: Walk,
): void {
  let required = 0;
  let optional = 0;
  let keywords = 0;
  parameters?.children.forEach((parameter, index) => {
    const { type } = parameter;
    const defaultValue = childAt(parameter, 'value');
    if (type === 'identifier' && parameter.field !== 'locals') {
      body.declareLocal(walk.textOf(parameter), { is: 'parameter', scope: body.id, index });
      required += 1;
      return;
    }
    declareNames(parameter, body, walk);
    if (body.missingHook === body) describeHookParameter(parameter, index, body, walk);
    else if (type === 'splat_parameter' && body.fact.is === 'def') describeRest(parameter, index, body, walk);
    if (defaultValue) walk.visit(defaultValue, openBranch(body, walk, { group: parameter.start, arm: 0 }));
    if (type === 'destructured_parameter') required += 1;
    else if (type === 'optional_parameter') optional += 1;
    else if (type === 'splat_parameter' || type === 'forward_parameter') optional = Infinity;
    else if (type === 'keyword_parameter' || type === 'hash_splat_parameter') keywords = 1;
  });
  callable.minArguments = required;
  callable.maxArguments = optional === Infinity ? undefined : required + optional + keywords;
}

/** The guards of `method_missing` ask how many arguments it got, and whether a block. */
function describeHookParameter(parameter: SyntaxNode, index: number, body: Place, walk: Walk): void {
  const { type, start, end } = parameter;
  const node = childAt(parameter, 'name');
  const name = type === 'forward_parameter' ? FORWARDED : node && walk.textOf(node);
  if (name === undefined) return;
  if (type === 'block_parameter') body.declareLocal(name, { is: 'call', name: 'block_given?', args: [], start, end });
  if (type === 'splat_parameter' || name === FORWARDED) body.declareLocal(name, { is: 'rest', scope: body.id, index });
}

function describeRest(parameter: SyntaxNode, index: number, body: Place, walk: Walk): void {
  const name = childAt(parameter, 'name');
  if (name) body.declareLocal(walk.textOf(name), { is: 'rest', scope: body.id, index });
}

function declareNames(node: SyntaxNode, body: Place, walk: Walk): void {
  if (node.type === 'identifier') body.declareLocal(walk.textOf(node), UNKNOWN);
  for (const child of node.children) if (child.field !== 'value') declareNames(child, body, walk);
}
