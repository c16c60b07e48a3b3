import { placeOf } from '../../src/engine/wording.ts';
import { documentOf, type Namespace } from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { superclassConflictAt, type SuperclassConflict } from './superclasses.ts';

export const superclassMismatch: Rule = {
  id: 'superclass-mismatch',
  severity: 'error',
  summary: 'A class is reopened with another superclass.',
  explanation: `A class gets its superclass when it is first opened: \`Object\`, if none is named. Naming another one later raises
\`TypeError\`. Superclasses are compared after they are resolved, so one spelling can mean two classes, and every
\`Struct.new\` is a new one.

Silent on definitions that never load together or whose order is unknown, where \`remove_const\` may come between them,
and where the class is autoloaded, so that its own file loads first.`,
  examples: {
    wrong: `class Timeslot
  module Rounding
  end
end

class Timeslot < Range
end
`,
    right: `class Timeslot < Range
  module Rounding
  end
end
`,
  },
  *check({ file }) {
    for (const definition of documentOf(file).definitions) {
      const conflict = superclassConflictAt(definition);
      if (!conflict) continue;
      const { given, first } = conflict;
      const { namespace } = definition;
      const { name } = namespace;
      yield {
        at: definition.at,
        message: `Reopening ${name} under ${given === namespace ? 'itself' : nameOf(given, 'a new')} raises TypeError: ${adviceOn(conflict)}`,
        related: first === 'builtin' ? [] : placeOf(first, `${name} is first opened here`),
      };
    }
  },
};

function adviceOn({ first, actual }: SuperclassConflict): string {
  return first !== 'builtin' && !first.hasSuperclass
    ? 'it was first opened with no superclass. Name the superclass there too, or let this definition run first.'
    : `it already inherits from ${nameOf(actual, 'another')}. Leave the superclass out, or choose another name.`;
}

function nameOf({ form, name }: Namespace, article: string): string {
  return form === 'anonymous' ? `${article} anonymous class` : name;
}
