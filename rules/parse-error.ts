import { isView } from '../src/libraries/views.ts';
import type { Rule } from '../src/rule.ts';

export const parseError: Rule = {
  id: 'parse-error',
  severity: 'warning',
  summary: 'A region of the file could not be parsed.',
  explanation: `The rest of the file is still checked. The classes and modules that the region touches count as unknown,
so no error rests on them. A file with more than 100 broken statements is one region.

This is a warning because the grammar rejects a little valid Ruby. If \`ruby -c\` accepts the file, spell the region
another way or suppress the finding.`,
  examples: {
    wrong: `class Kettle
  def boil(
end
`,
    right: `class Kettle
  def boil; end
end
`,
  },
  checksViews: true,
  *check({ file }) {
    const remedy = isView(file) ? 'See that its tags pair up and hold valid Ruby.' : 'Run `ruby -c` on the file.';
    for (const problem of file.uses().problems) {
      yield { at: problem, message: `This region is not checked: ${problem.message}. ${remedy}` };
    }
  },
};
