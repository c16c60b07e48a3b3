import type { ParseProblem } from '../facts/file-facts.ts';
import { isView } from '../libraries/views.ts';
import { rubyOfErb } from '../syntax/erb.ts';
import type { ParsedSource } from '../syntax/tree/syntax-node.ts';
import { sharedParser } from './extraction/shared-parser.ts';

/** What the parser cannot read in a text, such as one that a fix has just made. */
export async function parseProblems(text: string, path = ''): Promise<readonly ParseProblem[]> {
  return (await parseText(text, path)).problems;
}

/** With the comments, by which an edit that adds one is tried out. */
export async function parseText(text: string, path: string): Promise<Omit<ParsedSource, 'root'>> {
  return (await sharedParser()).parse(isView({ path }) ? rubyOfErb(text) : text);
}
