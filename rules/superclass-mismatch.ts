import type { Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import type { Definition, Namespace } from '../src/model/namespace.ts';
import { certainSuperclassOf, conflictingPredecessor, type Predecessor } from '../src/model/queries/redefinitions.ts';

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
    for (const definition of file.definitions) {
      const { namespace, fact, at } = definition;
      if (!fact?.superclass || (namespace.definitions.length === 1 && !namespace.builtin)) continue;
      const given = certainSuperclassOf(definition);
      const first =
        given && conflictingPredecessor(definition, (other) => (parentIn(other, definition) ?? given) !== given);
      if (!first) continue;
      const actual = parentIn(first, definition)!;
      const isBare = first !== 'builtin' && !first.hasSuperclass;
      const cause = isBare
        ? 'was first opened with no superclass'
        : `already inherits from ${nameOf(actual, 'another')}`;
      const remedy = isBare
        ? 'Name the superclass there too, or load this file first.'
        : 'Leave the superclass out, or choose another name.';
      yield {
        at,
        message: `Reopening ${namespace.name} under ${nameOf(given, 'a new')} raises TypeError: it ${cause}. ${remedy}`,
        related: first === 'builtin' ? [] : placeOf(first, `${namespace.name} is first opened here`),
      };
    }
  },
};

function parentIn(other: Predecessor, { namespace, scope }: Definition): Namespace | undefined {
  if (other !== 'builtin') return other.kind === 'class' ? certainSuperclassOf(other) : undefined;
  const name = namespace.builtin!.superclass;
  return name === undefined ? undefined : scope.file.project.namespaces.named(name);
}

function nameOf({ name }: Namespace, article: string): string {
  return name.startsWith('#') ? `${article} anonymous class` : name;
}
