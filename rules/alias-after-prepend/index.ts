import { placeOf } from '../../src/engine/wording.ts';
import type { Span } from '../../src/facts/span.ts';
import { causeOf, endOf, helpersOn, methodsWrittenIn, type MethodEntry } from '../../src/model/index.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { loopThroughAlias, type AliasLoop } from './alias-loops.ts';

export const aliasAfterPrepend: Rule = {
  id: 'alias-after-prepend',
  severity: 'error',
  summary: 'A method is wrapped with an alias after a module was prepended, and the two call each other for ever.',
  explanation: `Once a module is prepended, \`alias\` saves the module's method and not the class's. That method's \`super\` leads to the
class's new method, which calls the alias again: \`SystemStackError\`.

Wrap the method with a second prepended module, or make the alias before the \`prepend\`.

The same happens when a \`prepended\` hook saves the module's own method, and that method calls the alias.

The order is followed from each entry point: through \`require\`, the stages of Rails's boot (initializers, \`to_prepare\`,
\`after_initialize\`), and set-up methods that are surely called. One entry point that fails is enough.

Silent when the alias comes first, when their order is unknown, when the alias is in a subclass, when a flag may turn the
second round away, and under a condition that asks for ancestors or for a method's owner.`,
  examples: {
    wrong: `class Scale
  def weigh(item) = item.size
end

module Tare
  def weigh(item) = super - 1
end
Scale.prepend Tare

class Scale
  alias_method :rough_weigh, :weigh
  def weigh(item) = rough_weigh(item).round
end
`,
    right: `class Scale
  def weigh(item) = item.size
end

module Tare
  def weigh(item) = super - 1
end
Scale.prepend Tare

module Rounding
  def weigh(item) = super.round
end
Scale.prepend Rounding
`,
  },
  *check({ file }) {
    const reported = new Set<Span>();
    for (const alias of methodsWrittenIn(file)) {
      const loop = reported.has(alias.at) ? undefined : loopThroughAlias(alias);
      if (!loop) continue;
      reported.add(alias.at);
      yield problemFor(alias, loop);
    }
  },
};

function problemFor(alias: MethodEntry, { saved, prepend, wrapper, trail }: AliasLoop): Problem {
  const savedLabel = saved.owner.label(saved.name);
  const wrapperLabel = wrapper?.owner.label(wrapper.name);
  const outcome = wrapperLabel
    ? `whose \`super\` reaches the new ${wrapperLabel}. Wrap the method with \`prepend\` too.`
    : `which calls the alias. Drop the alias, and call \`super\` there.`;
  const helpers = helpersOn(trail).map(({ name }) => name);
  return {
    at: alias.at,
    message: `Calling \`${saved.name}\` overflows the stack: this alias saves the prepended ${savedLabel}, ${outcome}`,
    notes: [
      `loop: ${[savedLabel, ...(wrapperLabel ? ['super', wrapperLabel] : []), ...helpers, alias.name, savedLabel].join(' → ')}`,
    ],
    related: [
      ...placeOf(causeOf(prepend), `${prepend.module.name} is prepended here`),
      ...placeOf(endOf(trail), 'the alias is called here'),
    ],
  };
}
