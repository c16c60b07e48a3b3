import { listOf, placeOf } from '../../src/engine/wording.ts';
import type { Rule } from '../../src/rule.ts';
import { nestedPatchesIn, strayRequiresIn } from './global-statements.ts';

export const misleadingScope: Rule = {
  id: 'misleading-scope',
  severity: 'warning',
  summary: "Something global is written in a namespace's body, as if that contained it.",
  explanation: `A \`class\` or \`module\` body contains the constants and methods that it defines, and nothing else. These act on the whole
program wherever they stand:

- \`include\`, \`prepend\`, \`extend\` or \`class_eval\` on a core class;
- reopening a core class, as in \`class ::Integer\`;
- a \`require\` of a project file whose constants all lie outside this namespace and those written around it.

Silent inside methods and blocks, and on a \`require\` of a library.`,
  examples: {
    wrong: `module Recipes
  class ::Integer
    def cups = self * 240
  end
end
`,
    right: `module Recipes
  refine Integer do
    def cups = self * 240
  end
end
`,
  },
  *check({ file }) {
    for (const { at, target, outer } of nestedPatchesIn(file)) {
      yield {
        at,
        message: `This changes ${target.name} for the whole program, and not just inside ${outer.name}. Move it to the top level, or use a refinement.`,
      };
    }
    for (const { call, outer, constants } of strayRequiresIn(file)) {
      const names = [...new Set(constants.map(({ owner, name }) => owner.pathOf(name)))];
      yield {
        at: call,
        message: `This defines ${listOf(names)}, and nothing inside ${outer.name}: a required file always starts at the top level. Move the \`${call.name}\` there.`,
        related: placeOf(constants[0], `${names[0]} is defined here`),
      };
    }
  },
};
