import type { ParseProblem } from '../facts/file-facts.ts';
import { sharedParser } from './extraction/shared-parser.ts';

/** What the parser cannot read in a text, such as one that a fix has just made. */
export async function parseProblems(text: string): Promise<readonly ParseProblem[]> {
  return (await sharedParser()).parse(text).problems;
}
