import { endOf, loopsIn, misspelledConstantsIn, undefinedCallsIn } from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { misspelledMethodsIn } from './misspelled-methods.ts';

export const misspelledName: Rule = {
  id: 'misspelled-name',
  severity: 'warning',
  checksViews: true,
  summary: 'A name occurs nowhere else, and differs from a name in reach by a slip of the keyboard.',
  explanation: `Where the receiver's class is not known, or gems are not installed, nothing proves that a name is undefined. The rule
warns when nothing that was read defines, calls or spells the name, and a name in reach is the same but for a letter that
is added, dropped, changed or swapped. A name of twelve letters or more may have two such slips.

In reach are the local variables and the receiver's methods; for a receiver of unknown class, the methods of Ruby and of
the project, and the columns of its schema; for a constant, the constants that lookup finds. A method's slip must leave a word that no other name has, so \`set_limit\` is not
taken for \`get_limit\`, nor a plural for its singular. Dropping the \`?\` of one of Ruby's predicates, as in \`end_with\`, counts too.

Silent wherever an error is given; under \`respond_to?\`, \`defined?\` or a \`rescue\` that expects the failure; and for the
names that Rails makes.`,
  examples: {
    wrong: `module Paths
  def self.hidden?(name) = name.startswith?(".")
end
`,
    right: `module Paths
  def self.hidden?(name) = name.start_with?(".")
end
`,
  },
  *check({ file, text, removed }) {
    const methods = misspelledMethodsIn(file, text);
    const errors =
      methods.length > 0
        ? [...undefinedCallsIn(file, text, removed?.methods), ...loopsIn(file).map(({ trail }) => endOf(trail))]
        : [];
    for (const { at, name, nearest } of [...methods, ...misspelledConstantsIn(file)]) {
      if (errors.some((error) => error.at.start === at.start && error.at.end === at.end)) continue;
      yield { at, message: `\`${name}\` is defined nowhere in reach, and likely raises. Did you mean \`${nearest}\`?` };
    }
  },
};
