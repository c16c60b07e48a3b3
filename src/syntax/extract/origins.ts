import type { Origin } from '../../facts/value.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';
import { isKeyword } from './call-parts.ts';
import type { Place } from './place.ts';

const MAX_DEPTH = 8;

const LITERALS = new Set(
  `simple_symbol hash_key_symbol string_content escape_sequence regex integer float nil true false
   method singleton_method`.split(/\s+/),
);

const COMPOSITES = new Set(
  `string bare_string delimited_symbol bare_symbol chained_string heredoc_beginning heredoc_body interpolation
   string_array symbol_array array hash pair splat_argument hash_splat_argument parenthesized_statements binary
   element_reference range conditional`.split(/\s+/),
);

export function widest(one: Origin, other: Origin): Origin {
  return one === 'literals' || other === 'data' ? other : one;
}

/** What the text in the values of some expressions can come from. */
export function originOf(nodes: readonly (SyntaxNode | undefined)[], place: Place, text: string, depth = 0): Origin {
  let origin: Origin = 'literals';
  for (const node of nodes) {
    origin = widest(origin, node && depth <= MAX_DEPTH ? originOfOne(node, place, text, depth + 1) : 'data');
    if (origin === 'data') break;
  }
  return origin;
}

/** Options beside a positional argument are settings and a lambda is a body: neither is a name. */
export function originOfArguments(args: readonly SyntaxNode[], place: Place, text: string): Origin {
  return originOf(
    args[0] && !isKeyword(args[0]) ? args.filter((each) => !isKeyword(each) && each.type !== 'lambda') : args,
    place,
    text,
  );
}

function originOfOne(node: SyntaxNode, place: Place, text: string, depth: number): Origin {
  const { type, children } = node;
  if (LITERALS.has(type) || node.field === 'operator') return 'literals';
  if (type === 'identifier') return place.originOfLocal(text.slice(node.start, node.end));
  if (type === 'forward_argument') return 'parameters';
  // An empty collection is there to be filled.
  if ((type === 'array' || type === 'hash') && children.length === 0) return 'data';
  if (COMPOSITES.has(type)) return originOf(type === 'conditional' ? children.slice(1) : children, place, text, depth);
  if (type !== 'call' || childAt(node, 'block')) return 'data';
  const args = childAt(node, 'arguments')?.children.filter((each) => each.type !== 'block_argument') ?? [];
  return originOf([childAt(node, 'receiver'), ...args], place, text, depth);
}
