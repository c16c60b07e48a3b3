import { lookupOrder, placeOf } from '../../src/engine/wording.ts';
import { chainOf, documentOf, programOf } from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { accidentalOverrideBy } from './accidental-overrides.ts';

export const namespaceInclude: Rule = {
  id: 'namespace-include',
  severity: 'warning',
  summary: 'A module is included to shorten its constants, and replaces an inherited method on the way.',
  explanation: `\`include\` brings a module's methods along with its constants, and puts them ahead of the superclass's. Reported when the
class uses the module's constants and calls none of its methods, while one of those replaces an inherited method without
calling \`super\`.

Silent when an ancestor calls the replaced method on \`self\`, since replacing it is then the point, and on
a method of the standard library or a test framework, which may do so.`,
  examples: {
    wrong: `module Codes
  GONE = 410

  def message = "see the list of codes"
end

class Withdrawn < StandardError
  include Codes

  def code = GONE
end
`,
    right: `module Codes
  GONE = 410

  def message = "see the list of codes"
end

class Withdrawn < StandardError
  def code = Codes::GONE
end
`,
  },
  *check({ file }) {
    for (const mixin of documentOf(file).mixins) {
      const override = accidentalOverrideBy(mixin);
      if (!override) continue;
      const { winner, loser } = override;
      const [winnerLabel, loserLabel] = [winner, loser].map(({ owner, name }) =>
        owner.form === 'anonymous' ? `the inherited \`${name}\`` : owner.label(name),
      );
      yield {
        at: mixin.at,
        message: `${winnerLabel} now replaces ${loserLabel}, though ${mixin.target.name} uses only the module's constants. Write those in full, and drop the \`include\`.`,
        notes: [lookupOrder(chainOf(mixin.target, programOf(file)), winner.owner, loser.owner)],
        related: [
          ...placeOf(winner.entry, `${winnerLabel} is defined here`),
          ...placeOf(loser.entry, `${loserLabel} is hidden`),
        ],
      };
    }
  },
};
