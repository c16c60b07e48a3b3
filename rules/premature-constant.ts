import type { Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import { isProbed, isRescued } from '../src/model/queries/guards.ts';
import { prematureUseBy } from '../src/model/queries/premature.ts';

export const prematureConstant: Rule = {
  id: 'premature-constant',
  severity: 'error',
  summary: 'Code that runs at load time uses a constant before it is defined.',
  explanation: `A superclass, the namespace of a compact path, an \`include\` argument and every statement of a class body run as
the file loads. They raise \`NameError\` for a constant that is defined further down, in a file that is required later, or
in a file that is still waiting for this one.

The order is followed from the files that nothing loads. Silent where it is unknown; in methods and blocks that run later;
on anything autoloaded; under \`defined?\` and in \`rescue\` lists; and on a name that already resolves further out or
through an ancestor.`,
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
    for (const reference of file.uses().references) {
      const premature = prematureUseBy(reference, file);
      const site = premature && file.siteOf(reference);
      if (!site || isProbed(site, 'constant') || isRescued(site, 'NameError')) continue;
      if (site.scope.closest(({ fact }) => fact.is === 'branch' && !!fact.isRescueList)) continue;
      const { definition, root } = premature;
      const name = definition.owner.pathOf(definition.name);
      const [cause, remedy] =
        definition.scope.file === file
          ? ['further down', 'Define it first.']
          : ['in a file that gets that far only later', 'Define it before this file is required.'];
      yield {
        at: reference,
        message: `\`${reference.path}\` raises NameError while the file loads: ${name} is defined ${cause}. ${remedy}`,
        related: [
          ...placeOf(definition, `${name} is defined here`),
          ...(root && root !== file ? [{ file: root, at: { start: 0, end: 0 }, message: 'loading starts here' }] : []),
        ],
      };
    }
  },
};
