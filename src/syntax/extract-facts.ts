import type { FileFacts } from '../facts/file-facts.ts';
import { directiveComments } from './directive-comments.ts';
import { assignmentVisitors } from './extract/assignments.ts';
import { callVisitors } from './extract/calls.ts';
import { controlFlowVisitors } from './extract/control-flow.ts';
import { definitionVisitors } from './extract/definitions.ts';
import { FactSheet } from './extract/fact-sheet.ts';
import { referenceVisitors } from './extract/references.ts';
import { verbatimSpans } from './extract/verbatim.ts';
import { Walk, type Visitor } from './extract/walk.ts';
import { wordVisitors } from './extract/words.ts';
import type { RubyParser } from './tree/syntax-node.ts';

const VISITORS = new Map<string, Visitor>(
  Object.entries({
    ...definitionVisitors,
    ...referenceVisitors,
    ...assignmentVisitors,
    ...callVisitors,
    ...controlFlowVisitors,
    ...wordVisitors,
  }),
);

/** Reads one file's text into facts. */
export function extractFacts(parser: RubyParser, text: string): FileFacts {
  const { root, comments, problems } = parser.parse(text);
  const sheet = new FactSheet(text, problems);
  new Walk(text, sheet, parser, VISITORS).run(root);
  return sheet.finish({
    directives: directiveComments({ root, comments }, text),
    verbatim: sheet.hasCompactDefinition ? verbatimSpans(root, text) : [],
  });
}
