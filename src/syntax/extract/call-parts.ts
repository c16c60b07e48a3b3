import type { Span } from '../../facts/span.ts';
import type { CallValue, Dispatch } from '../../facts/value.ts';
import { childAt, type SyntaxNode } from '../tree/syntax-node.ts';

/** A call in any spelling, taken apart. The span leaves out the block. */
export interface CallParts extends Span {
  readonly name: string;
  readonly receiver: SyntaxNode | undefined;
  readonly args: readonly SyntaxNode[];
  readonly via: Dispatch | undefined;
  readonly block: CallValue['block'];
  /** Where the name is written, after a receiver. */
  readonly selector: Span | undefined;
}

const DISPATCHES = new Map<string, Dispatch>([
  ['send', 'send'],
  ['__send__', 'send'],
  ['public_send', 'public_send'],
]);

const NO_ARGUMENTS: readonly SyntaxNode[] = [];

/** `node` is a `call`, or a bare `identifier` that is no local variable. */
export function callParts(node: SyntaxNode, text: string): CallParts {
  if (node.type !== 'call') return plainCall(text.slice(node.start, node.end), node);
  const method = childAt(node, 'method');
  const argumentList = childAt(node, 'arguments');
  let name = method ? text.slice(method.start, method.end) : 'call';
  let args = argumentList?.children ?? NO_ARGUMENTS;
  let block: CallParts['block'] = childAt(node, 'block') && 'literal';
  if (args.at(-1)?.type === 'block_argument') [block, args] = ['passed', args.slice(0, -1)];
  let via = DISPATCHES.get(name);
  const sent = via && args[0] && plainText(args[0], text);
  const selector = sent ? args[0] : method;
  if (sent) [name, args] = [sent, args.slice(1)];
  else via = undefined;
  const end = (argumentList ?? method ?? node).end;
  return { name, receiver: childAt(node, 'receiver'), args, via, block, selector, start: node.start, end };
}

export function plainCall(name: string, span: Span, receiver?: SyntaxNode, args = NO_ARGUMENTS): CallParts {
  return {
    name,
    receiver,
    args,
    via: undefined,
    block: undefined,
    selector: undefined,
    start: span.start,
    end: span.end,
  };
}

/** The text of a symbol or string that has no interpolation and no escape. */
export function plainText(node: SyntaxNode, text: string): string | undefined {
  if (node.type === 'simple_symbol') return text.slice(node.start + 1, node.end);
  if (node.type !== 'string' && node.type !== 'delimited_symbol') return undefined;
  const [content, more] = node.children;
  return content?.type === 'string_content' && !more ? text.slice(content.start, content.end) : undefined;
}

export function isKeyword(argument: SyntaxNode): boolean {
  return argument.type === 'pair' || argument.type === 'hash_splat_argument';
}

/** Undefined when a splat hides it. */
export function countArguments(args: readonly SyntaxNode[]): number | undefined {
  let positional = 0;
  let keywords = 0;
  for (const { type } of args) {
    if (type === 'splat_argument' || type === 'forward_argument' || type === 'hash_splat_argument') return undefined;
    if (type === 'pair') keywords = 1;
    else positional += 1;
  }
  return positional + keywords;
}
