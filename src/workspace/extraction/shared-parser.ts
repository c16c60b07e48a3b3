import type { RubyParser } from '../../syntax/tree/syntax-node.ts';

let parser: Promise<RubyParser> | undefined;

/** This thread's parser, loaded on first use: a warm run needs none. */
export function sharedParser(): Promise<RubyParser> {
  return (parser ??= import('../../syntax/parser.ts').then(({ loadParser }) => loadParser()));
}
