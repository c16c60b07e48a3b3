import { literalText } from '../src/facts/value.ts';
import { topLevelCalls, topLevelDefs } from '../src/model/index.ts';
import type { Rule } from '../src/rule.ts';

const REMEDY = 'Move it into a module or a class.';

export const topLevelMethod: Rule = {
  id: 'top-level-method',
  severity: 'warning',
  summary: 'A method defined at the top level lands on every object.',
  explanation: `A top-level \`def\` or \`define_method\` is not local to its file: it is a method of \`Object\`. Every class inherits it, it
answers in place of \`method_missing\`, and another file's method of that name replaces it. The same holds under \`if\` and
\`begin\`, inside another top-level method, and in blocks that keep the top level's definee, such as \`each\` and Rake's
\`task\` and \`namespace\`.

Silent on \`def self.x\`; in \`Class.new\`, \`class_eval\`, \`instance_eval\`, \`refine\` and \`describe\` blocks and those of unknown
methods; and in files that a tool evaluates inside its own object, such as \`Gemfile\`, or that are only loaded wrapped.`,
  examples: {
    wrong: `def slug(title)
  title.downcase.tr(" ", "-")
end
`,
    right: `module Slugs
  def self.slug(title)
    title.downcase.tr(" ", "-")
  end
end
`,
  },
  options: { 'allow-scripts': { default: false, description: 'Spare files that start with a shebang.' } },
  cop: 'Style/TopLevelMethodDefinition',
  *check({ file, options }) {
    if (options['allow-scripts'] && file.outline.hasShebang) return;
    for (const fact of topLevelDefs(file)) {
      yield {
        at: fact,
        message: `\`${fact.name}\` becomes a method of Object, so every object in the program has it. ${REMEDY}`,
      };
    }
    for (const call of topLevelCalls(file, 'define_method')) {
      const name = literalText(call.args[0]);
      const subject = name === undefined ? 'This' : `\`${name}\``;
      yield {
        at: call,
        message: `${subject} becomes a public method of Object, so every object answers it. ${REMEDY}`,
      };
    }
  },
};
