import { loadGrammar } from './grammar/load-grammar.ts';
import { isRiddledWithErrors, recover } from './recovery/recover.ts';
import { scanText } from './skeleton/scan-text.ts';
import type { RubyParser } from './tree/syntax-node.ts';

/** The grammar reads a skeleton of each file, never its text: docs/parsing.md says why. */
export async function loadParser(): Promise<RubyParser> {
  const grammar = await loadGrammar();
  return {
    parse(text) {
      const scan = scanText(text);
      const { fault, skeleton } = scan;
      const isHopeless = fault || isRiddledWithErrors(scan, grammar);
      const root = isHopeless ? undefined : (grammar.parseByStatements(skeleton) ?? grammar.parse(skeleton));
      return root ? { root, comments: scan.comments, problems: [] } : recover(scan, grammar);
    },
  };
}
