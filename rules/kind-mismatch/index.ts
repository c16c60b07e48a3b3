import { placeOf } from '../../src/engine/wording.ts';
import { documentOf, type Definition } from '../../src/model/index.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import {
  classesAsClassMethodsIn,
  classesMixedInIn,
  modulesInheritedIn,
  otherKindBefore,
  otherKindBeside,
} from './kinds.ts';

export const kindMismatch: Rule = {
  id: 'kind-mismatch',
  severity: 'error',
  summary: 'A class is used as a module, or a module as a class.',
  explanation: `Ruby raises \`TypeError\` when a class is reopened with \`module\` or a module with \`class\`, when a class is given to
\`include\`, \`prepend\` or \`extend\`, and when a module is used as a superclass.

The finding stands at the later definition. Where two surely load together and their order is unknown, it stands at the one
that differs from all the others. A file under \`lib/gem/\` is taken to load with \`lib/gem.rb\`, and one that the
gem loads anywhere with a namespace that three other files of the gem open.

Silent on definitions that may never load together, such as separate scripts or the branches of one \`if\`; on a folder of
an engine, which may be named after a class of its host;
where \`remove_const\` may come between them; and on a name reached only through a top-level \`include\`.`,
  examples: {
    wrong: `class Ledger
end

module Ledger
  class Entry
  end
end
`,
    right: `class Ledger
end

class Ledger
  class Entry
  end
end
`,
  },
  *check({ file }) {
    for (const definition of documentOf(file).definitions) yield* reopening(definition);
    for (const { at, namespace } of modulesInheritedIn(file)) {
      yield {
        at,
        message: `Inheriting from ${namespace.name} raises TypeError: it is a module. Use \`include\`${namespace.builtin ? '' : ', or make it a class'}.`,
        related: placeOf(namespace.definitions[0], `${namespace.name} is defined as a module here`),
      };
    }
    for (const { call, namespace } of classesMixedInIn(file)) {
      yield {
        at: call,
        message: `\`${call.name}\` raises TypeError: ${namespace.name} is a class. ${namespace.builtin ? 'Inherit' : 'Make it a module, or inherit'} from it.`,
        related: placeOf(namespace.definitions[0], `${namespace.name} is defined as a class here`),
      };
    }
    for (const { at, namespace } of classesAsClassMethodsIn(file)) {
      yield {
        at,
        message: `This raises TypeError: the concern extends its includer with ${namespace.name}, which is a class. Make it a module.`,
        related: placeOf(namespace.definitions[0], `${namespace.name} is defined as a class here`),
      };
    }
  },
};

function* reopening(definition: Definition): Iterable<Problem> {
  const first = otherKindBefore(definition);
  const { namespace, kind, at } = definition;
  const actual = kind === 'class' ? 'module' : 'class';
  const rival = first ? undefined : otherKindBeside(definition);
  if (rival) {
    yield {
      at,
      message: `${namespace.name} is a ${actual} in a file that loads with this one, so the later of the two raises TypeError. Write \`${actual}\`, or choose another name.`,
      related: placeOf(rival, `${namespace.name} is defined as a ${actual} here`),
    };
  }
  if (!first) return;
  const supplier = namespace.builtin?.core ? " of Ruby's" : ' of a library that is required';
  const origin = first === 'builtin' ? supplier : first === 'folder' ? ', made by the autoloader for its folder' : '';
  yield {
    at,
    message: `\`${kind} ${namespace.lastName}\` raises TypeError: ${namespace.name} is already a ${actual}${origin}. Write \`${actual}\`, or choose another name.`,
    related: typeof first === 'string' ? [] : placeOf(first, `${namespace.name} is defined as a ${actual} here`),
  };
}
