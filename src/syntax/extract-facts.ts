import type { FileFacts } from '../facts/file-facts.ts';
import type { RubyParser } from './syntax-node.ts';

export function extractFacts(parser: RubyParser, text: string): FileFacts {
  const { comments, problems } = parser.parse(text);
  const directives = comments.filter(({ start, end }) => /r(?:blint|ubocop)\s*:/.test(text.slice(start, end)));
  return { outline: { requiredFeatures: [], rootNames: [] }, uses: { problems, directives } };
}
