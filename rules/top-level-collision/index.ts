import { lookupOrder, placeOf } from '../../src/engine/wording.ts';
import { chainOf, documentOf, isProbed, isTopLevelMethod, programOf, type MethodEntry } from '../../src/model/index.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { hiddenCallsIn, hidesKernel, replacedBy } from './collisions.ts';

const REMEDY = 'Rename it, or move it into a module.';

export const topLevelCollision: Rule = {
  id: 'top-level-collision',
  severity: 'warning',
  summary: 'A top-level method replaces another, hides one of Kernel, or is hidden where it is called.',
  explanation: `Top-level methods share one table, \`Object\`'s, with the whole program. Reported are:

- a \`def\` that replaces a top-level method from a file that loads with it, unless they are branches of one \`if\`;
- a \`def\` that hides one of \`Kernel\`'s methods, such as \`open\`, \`format\` or \`test\`, from every class;
- a call whose arguments fit the top-level method, in a class where a core or library ancestor answers first, if they do
  not fit that one or it is a test framework's.

Silent where the project's own class or mixin defines the method.`,
  examples: {
    wrong: `def format(row)
  row.join(" | ")
end
`,
    right: `module Table
  def self.format(row)
    row.join(" | ")
  end
end
`,
  },
  *check({ file, project }) {
    for (const entry of documentOf(file).methods) {
      const problem = isTopLevelMethod(entry) ? collisionAt(entry) : undefined;
      if (problem && !isProbed(entry, 'method')) yield problem;
    }
    for (const { call, type, helper, answering } of hiddenCallsIn(file)) {
      yield {
        at: call,
        message: `This calls ${answering.owner.label(call.name)}, and not the top-level \`${call.name}\`. Rename the helper, or move it into a module.`,
        notes: [lookupOrder(chainOf(type, programOf(file)), answering.owner, project.graph.object)],
        related: placeOf(helper, `the top-level \`${call.name}\` is defined here`),
      };
    }
  },
};

function collisionAt(entry: MethodEntry): Problem | undefined {
  const { name, at } = entry;
  const earlier = replacedBy(entry);
  if (earlier) {
    return {
      at,
      message: `This replaces another top-level \`${name}\`, so that one's callers get this one too. ${REMEDY}`,
      related: placeOf(earlier, `the earlier \`${name}\` is defined here`),
    };
  }
  const message = `This hides Kernel#${name} from every class in the program, gems included. ${REMEDY}`;
  return hidesKernel(entry) ? { at, message } : undefined;
}
