import type { ParseProblem } from '../facts/file-facts.ts';

/** What the parser cannot read in a text, such as one that a fix has just made. */
export async function parseProblems(text: string): Promise<readonly ParseProblem[]> {
  const { loadParser } = await import('../syntax/parser.ts');
  parser ??= loadParser();
  return (await parser).parse(text).problems;
}

let parser: Promise<import('../syntax/syntax-node.ts').RubyParser> | undefined;
