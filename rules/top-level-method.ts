import type { MethodFact } from '../src/facts/scope-fact.ts';
import { literalText } from '../src/facts/value.ts';
import {
  isProbed,
  presenceOf,
  programOf,
  projectOf,
  topLevelCalls,
  topLevelDefs,
  type ProjectFile,
} from '../src/model/index.ts';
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
methods; on a guarded polyfill of a method that Ruby has; and in files that a tool evaluates inside its own object, such as
\`Gemfile\`, or that are only loaded wrapped. Where the project evaluates files whose paths cannot be told, a file that nothing
loads is taken for one of those, unless it is a script, a test, at the root, or in a library outside a \`plugins\` folder.`,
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
      if (isIdlePolyfill(fact, file)) continue;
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

/** Whether it is guarded by a test for a method that every supported Ruby has. */
function isIdlePolyfill(fact: MethodFact, file: ProjectFile): boolean {
  const site = file.siteOf(fact);
  if (!isProbed(site, 'method')) return false;
  const kernel = projectOf(file).graph.named('Kernel');
  const builtin = kernel.builtinSide?.methods.get(fact.name);
  return !!builtin?.core && presenceOf(builtin, kernel, programOf(file)) === 'certain';
}
