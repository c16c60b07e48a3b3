import type { ParseProblem } from '../facts/file-facts.ts';
import { isView } from '../libraries/views.ts';
import { rubyOfErb } from '../syntax/erb.ts';
import { sharedParser } from './extraction/shared-parser.ts';

/** What the parser cannot read in a text, such as one that a fix has just made. */
export async function parseProblems(text: string, path = ''): Promise<readonly ParseProblem[]> {
  return (await sharedParser()).parse(isView({ path }) ? rubyOfErb(text) : text).problems;
}
