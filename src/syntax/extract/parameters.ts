import type { Callable } from '../../facts/scope-fact.ts';
import { UNKNOWN } from '../../facts/value.ts';
import { childAt, type SyntaxNode } from '../syntax-node.ts';
import { openBranch } from './branches.ts';
import type { Draft, Place } from './place.ts';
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
    const rest = type === 'splat_parameter' && body.missingHook === body ? childAt(parameter, 'name') : undefined;
    if (rest) body.declareLocal(walk.textOf(rest), { is: 'rest', scope: body.id, index });
    if (defaultValue) walk.visit(defaultValue, openBranch(body, walk, { group: parameter.start, arm: 0 }));
    if (type === 'destructured_parameter') required += 1;
    else if (type === 'optional_parameter') optional += 1;
    else if (type === 'splat_parameter' || type === 'forward_parameter') optional = Infinity;
    else if (type === 'keyword_parameter' || type === 'hash_splat_parameter') keywords = 1;
  });
  callable.minArguments = required;
  callable.maxArguments = optional === Infinity ? undefined : required + optional + keywords;
}

function declareNames(node: SyntaxNode, body: Place, walk: Walk): void {
  if (node.type === 'identifier') body.declareLocal(walk.textOf(node), UNKNOWN);
  for (const child of node.children) if (child.field !== 'value') declareNames(child, body, walk);
}
