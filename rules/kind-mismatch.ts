import type { Problem, Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import { receiverOfCall } from '../src/model/contexts.ts';
import { kindOf } from '../src/model/lookup/standing.ts';
import type { Definition, Kind, Namespace } from '../src/model/namespace.ts';
import type { ProjectFile } from '../src/model/project.ts';
import { isRescued } from '../src/model/queries/guards.ts';
import {
  conflictingPredecessor,
  isAutovivified,
  isRubysOwn,
  unrivalledNamespace,
} from '../src/model/queries/redefinitions.ts';
import type { Site } from '../src/model/site.ts';
import type { Value } from '../src/facts/value.ts';

export const kindMismatch: Rule = {
  id: 'kind-mismatch',
  severity: 'error',
  summary: 'A class is used as a module, or a module as a class.',
  explanation: `Ruby raises \`TypeError\` when a class is reopened with \`module\` or a module with \`class\`, when a class is given to
\`include\`, \`prepend\` or \`extend\`, and when a module is used as a superclass.

Silent on definitions that never load together, such as separate scripts or the branches of one \`if\`; where their order
is unknown; where \`remove_const\` may come between them; and on a name reached only through a top-level \`include\`.`,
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
    for (const definition of file.definitions) {
      if (definition.fact) yield* [...reopening(definition), ...superclassOf(definition)];
    }
    yield* mixinsIn(file);
  },
};

function* reopening(definition: Definition): Iterable<Problem> {
  const { namespace, kind, at } = definition;
  const first = conflictingPredecessor(
    definition,
    (other) => (other === 'builtin' ? namespace.builtin! : other).kind !== kind,
  );
  const isFolder = !first && kind === 'class' && isAutovivified(definition);
  if (!first && !isFolder) return;
  const actual = kind === 'class' ? 'module' : 'class';
  const origin = first === 'builtin' ? " of Ruby's" : isFolder ? ', made by the autoloader for its folder' : '';
  yield {
    at,
    message: `\`${kind} ${namespace.lastName}\` raises TypeError: ${namespace.name} is already a ${actual}${origin}. Write \`${actual}\`, or choose another name.`,
    related: first === 'builtin' ? [] : placeOf(first, `${namespace.name} is defined as a ${actual} here`),
  };
}

function* superclassOf(definition: Definition): Iterable<Problem> {
  const { fact, scope, namespace, superclass } = definition;
  const value = fact?.superclass;
  if (value?.is !== 'constant' || !superclass || superclass === namespace) return;
  const module = misused(value, { scope, at: value }, 'module', superclass);
  if (!module) return;
  yield {
    at: value,
    message: `${namespace.name} cannot inherit from ${module.name}, which is a module: Ruby raises TypeError. Use \`include\`.`,
    related: placeOf(module.definitions[0], `${module.name} is defined as a module here`),
  };
}

function* mixinsIn(file: ProjectFile): Iterable<Problem> {
  for (const call of file.callsOf('include', 'prepend', 'extend')) {
    const site = file.siteOf(call);
    const mixins = file.mixins.filter(({ at }) => at === call);
    const module = mixins
      .flatMap((mixin) => call.args.map((value) => misused(value, site, 'class', mixin.module)))
      .find(Boolean);
    const receiver = module && receiverOfCall(call, site.scope);
    if (!receiver || !isRubysOwn(receiver.type, call.name, site.scope)) continue;
    yield {
      at: call,
      message: `\`${call.name}\` raises TypeError: ${module.name} is a class. Make it a module, or inherit from it.`,
      related: placeOf(module.definitions[0], `${module.name} is defined as a class here`),
    };
  }
}

function misused(value: Value, site: Site, kind: Kind, linked: Namespace): Namespace | undefined {
  const { program, project } = site.scope.file;
  if (kindOf(linked, program) !== kind || isRescued(site, 'TypeError')) return undefined;
  const isUndisputed =
    !!linked.builtin?.core ||
    kindOf(linked, project.programs.everything) === kind ||
    linked.definitions.some(({ scope }) => scope.file === site.scope.file);
  return isUndisputed && unrivalledNamespace(value, site.scope) === linked ? linked : undefined;
}
