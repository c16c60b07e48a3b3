import type { Problem, Rule } from '../src/engine/rule.ts';
import { lookupOrder, placeOf } from '../src/engine/wording.ts';
import { likely } from '../src/model/answer.ts';
import { chainOf } from '../src/model/lookup/ancestors.ts';
import { lookupMethodIn, slotOf } from '../src/model/lookup/methods.ts';
import { lookupAt } from '../src/model/lookup/paths.ts';
import type { Mixin } from '../src/model/namespace.ts';
import { referencesOf, selfCallsOf } from '../src/model/queries/bodies.ts';
import { mayCallSuper } from '../src/model/queries/calls.ts';

/** What Ruby's own modules call on `self`, and so expect to be replaced. */
const PROTOCOL = new Set(['each', '<=>', 'initialize', 'method_missing', 'respond_to_missing?', 'initialize_copy']);

export const namespaceInclude: Rule = {
  id: 'namespace-include',
  severity: 'warning',
  summary: 'A module is included to shorten its constants, and replaces an inherited method on the way.',
  explanation: `\`include\` brings a module's methods along with its constants, and puts them ahead of the superclass's. Reported when the
class uses the module's constants and calls none of its methods, while one of those replaces an inherited method without
calling \`super\`.

Silent when an ancestor calls the replaced method on \`self\`, since replacing it is then the point.`,
  examples: {
    wrong: `module Codes
  GONE = 410

  def message = "see the list of codes"
end

class Withdrawn < StandardError
  include Codes

  def code = GONE
end
`,
    right: `module Codes
  GONE = 410

  def message = "see the list of codes"
end

class Withdrawn < StandardError
  def code = Codes::GONE
end
`,
  },
  *check({ file }) {
    for (const mixin of file.mixins) {
      const { module, target, scope, kind } = mixin;
      const isPlain = kind === 'include' && !scope.table.replay && scope.frame.opened === target;
      const hasHooks = module.singleton.methods.has('included') || module.singleton.mixins.length > 0;
      const problem = isPlain && !hasHooks && module.constants.size > 0 ? replacementBy(mixin) : undefined;
      if (problem) yield problem;
    }
  },
};

function replacementBy({ module, target, scope, at }: Mixin): Problem | undefined {
  const { program } = scope.file;
  const chain = chainOf(target, program);
  const position = chain.findIndex(({ namespace }) => namespace === module);
  const behind = chain.slice(position + 1);
  const parents = behind.slice(chainOf(module, program).length - 1);
  const replaced = [...module.methods.keys()].flatMap((name) => {
    const winner =
      PROTOCOL.has(name) || slotOf(target, name, { program }) ? undefined : slotOf(module, name, { program });
    const loser =
      winner?.is === 'defined' && !mayCallSuper(winner.method)
        ? likely(lookupMethodIn(parents, name, { program }))
        : undefined;
    return loser ? [{ winner: winner!.method, loser }] : [];
  });
  if (position < 0 || replaced.length === 0) return undefined;

  const isModules = (path: string, site: Parameters<typeof lookupAt>[1]): boolean => {
    return !path.startsWith('::') && likely(lookupAt(path.split('::', 1)[0]!, site))?.owner === module;
  };
  if (![...referencesOf(target)].some((site) => isModules(site.at.path, site))) return undefined;
  const methodsOfModule = new Set(chainOf(module, program).flatMap(({ namespace }) => [...namespace.methods.keys()]));
  const usesMethods = [...selfCallsOf(target)].some(({ at: call, scope: { frame } }) => {
    return methodsOfModule.has(call.name === 'super' && frame.fact.is === 'def' ? frame.fact.name : call.name);
  });
  if (usesMethods) return undefined;
  const calledByAncestors = new Set(
    behind.flatMap(({ namespace }) => [...selfCallsOf(namespace)].map((call) => call.at.name)),
  );
  const accident = replaced.find(({ winner }) => !calledByAncestors.has(winner.name));
  if (!accident) return undefined;
  const { winner, loser } = accident;
  return {
    at,
    message: `${module.label(winner.name)} now replaces ${loser.owner.label(loser.name)}, though ${target.name} uses only the module's constants. Write those in full, and drop the \`include\`.`,
    notes: [lookupOrder(chain, module, loser.owner)],
    related: [
      ...placeOf(winner.entry, `${module.label(winner.name)} is defined here`),
      ...placeOf(loser.entry, `${loser.owner.label(loser.name)} is hidden`),
    ],
  };
}
