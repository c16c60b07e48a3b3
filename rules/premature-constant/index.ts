import { placeOf } from '../../src/engine/wording.ts';
import type { Rule } from '../../src/rule.ts';
import { prematureIn, type Premature } from './premature.ts';

const ADVICE: Record<Premature['where'], string> = {
  below: 'further down. Define it first.',
  waiting: 'in a file that is still waiting for this one. Define it above the `require` that leads here.',
  'required-later': 'in a file that is required later. Require that file first.',
};

export const prematureConstant: Rule = {
  id: 'premature-constant',
  severity: 'error',
  summary: 'Code that runs at load time uses a constant before it is defined.',
  explanation: `A superclass, the namespace of a compact path, an \`include\` argument and every statement of a class body run as
the file loads. They raise \`NameError\` for a constant that is defined further down, in a file that is required later, or
in a file that is still waiting for this one.

The order is followed from the files that nothing loads. It must fail from all of them, or from one with a shebang. An autoloaded
file that alone requires both the use and the definition settles their order too.

Silent where the order is unknown; in methods and blocks that run later; on anything autoloaded, unless its own \`autoload\` is still under way; under \`defined?\` and in
\`rescue\` lists; and on a name that already resolves further out or through an ancestor.`,
  examples: {
    wrong: `class LateFee < Charge
end

class Charge
end
`,
    right: `class Charge
end

class LateFee < Charge
end
`,
  },
  *check({ file }) {
    for (const { site, definition, where, root } of prematureIn(file)) {
      const name = definition.owner.pathOf(definition.name);
      const start =
        root && root !== file ? [{ file: root, at: { start: 0, end: 0 }, message: 'loading starts here' }] : [];
      yield {
        at: site.at,
        message: `\`${site.at.path}\` raises NameError while the file loads: ${name} is defined ${ADVICE[where]}`,
        related: [...placeOf(definition, `${name} is defined here`), ...start],
      };
    }
  },
};
