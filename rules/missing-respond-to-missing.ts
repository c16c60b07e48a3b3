import type { Span } from '../src/facts/span.ts';
import { bodyOf, deniesItsFallback, METHOD_MISSING, methodsWrittenIn, programOf } from '../src/model/index.ts';
import type { Rule } from '../src/rule.ts';

export const missingRespondToMissing: Rule = {
  id: 'missing-respond-to-missing',
  severity: 'warning',
  summary: '`method_missing` has no `respond_to_missing?` beside it.',
  explanation: `Without \`respond_to_missing?\`, the object answers calls that it denies having: \`respond_to?\` says false, \`method\` raises, and
code that asks before it calls passes the object by.

Either \`respond_to_missing?\` or \`respond_to?\` will do, on the same side, in any body of the class or from a project ancestor.
Silent on \`BasicObject\` descendants, with an unknown ancestor, and on a module whose includers all define it.`,
  examples: {
    wrong: `class Palette
  COLOURS = { sand: "#c2b280" }.freeze

  def method_missing(name, *) = COLOURS.fetch(name) { super }
end
`,
    right: `class Palette
  COLOURS = { sand: "#c2b280" }.freeze

  def method_missing(name, *) = COLOURS.fetch(name) { super }
  def respond_to_missing?(name, *) = COLOURS.key?(name) || super
end
`,
  },
  cop: 'Style/MissingRespondToMissing',
  *check({ file }) {
    const reported = new Set<Span>();
    for (const entry of methodsWrittenIn(file)) {
      const { name, owner, at, scope } = entry;
      if (name !== METHOD_MISSING || !bodyOf(entry) || reported.has(at)) continue;
      if (!deniesItsFallback(owner, programOf(scope.table.runBy))) continue;
      reported.add(at);
      const label = owner.subject.form === 'named' ? owner.label(name) : 'this `method_missing`';
      const side = owner.form === 'singleton' ? ', on the singleton side too' : '';
      yield {
        at,
        message: `\`respond_to?\` denies the calls that ${label} answers. Define \`respond_to_missing?\` beside it${side}.`,
      };
    }
  },
};
