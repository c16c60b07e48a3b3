import { placeOf } from '../../src/engine/wording.ts';
import { documentOf } from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { mistakenNamesake } from './core-namesakes.ts';

export const shadowedCoreClass: Rule = {
  id: 'shadowed-core-class',
  severity: 'warning',
  summary: 'A patch for a core class stands inside a namespace, and so makes a new class.',
  explanation: `\`module M; class String\` does not reopen \`String\`. It makes an empty \`M::String\`, which also hides the real one
from all code in \`M\`.

Reported when the class has no superclass, and either the project calls its methods on core values that lack them, or it
calls or aliases the core class's methods without having them. A class of the standard library counts once it is required.

Silent on a class that is used as a type of its own: it has an \`initialize\` or a subclass, or \`new\` is called on it.`,
  examples: {
    wrong: `module Typeset
  class String
    def shouted = "#{upcase}!"
  end
end
`,
    right: `class String
  def shouted = "#{upcase}!"
end
`,
  },
  *check({ file }) {
    for (const definition of documentOf(file).definitions) {
      const namesake = mistakenNamesake(definition);
      if (!namesake) continue;
      const { core, method, call, on } = namesake;
      const effect = on === 'core' ? `${core.name} never gets \`${method}\`` : `it has no \`${method}\` to call`;
      yield {
        at: definition.at,
        message: `This makes a new class ${definition.namespace.name} and leaves ${core.name} alone, so ${effect}. Move it to the top level.`,
        related: placeOf(call, `\`${method}\` is used here`),
      };
    }
  },
};
