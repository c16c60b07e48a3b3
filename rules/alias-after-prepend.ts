import type { Problem, Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import { chainOf } from '../src/model/lookup/ancestors.ts';
import { slotOf } from '../src/model/lookup/methods.ts';
import type { MethodEntry, Mixin } from '../src/model/namespace.ts';
import { bodyOf, callableOf, callsIn, isOnSelf } from '../src/model/queries/calls.ts';
import { comesBefore, hasRunBefore } from '../src/model/queries/order.ts';
import { alwaysRuns, causeOf } from '../src/model/site.ts';

export const aliasAfterPrepend: Rule = {
  id: 'alias-after-prepend',
  severity: 'error',
  summary: 'A method is wrapped with an alias after a module was prepended, and the two call each other for ever.',
  explanation: `Once a module is prepended, \`alias\` saves the module's method and not the class's. That method's \`super\` leads to the
class's new method, which calls the alias again: \`SystemStackError\`.

Wrap the method with a second prepended module, or make the alias before the \`prepend\`.

Silent when the alias comes first, when their order is unknown, and when the alias is in a subclass.`,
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
    for (const entry of file.methods) {
      const problem =
        entry.aliasOf !== undefined && entry.owner.mixins.length > 0 ? loopFrom(entry, entry.aliasOf) : undefined;
      if (problem) yield problem;
    }
  },
};

function loopFrom(alias: MethodEntry, name: string): Problem | undefined {
  const { owner } = alias;
  const { program } = causeOf(alias).scope.file;
  const wrapper = program.visible(owner, owner.methods.get(name) ?? []).findLast(({ is }) => is !== 'visibility');
  const body = bodyOf(wrapper);
  const saved = body && wrapper !== alias ? savedOverride(alias, name) : undefined;
  const call = saved && callsIn(body!).find(({ at }) => at.name === alias.name && isOnSelf(at));
  const isLater =
    call &&
    (alias.scope.table.replay
      ? wrapper!.scope.table === alias.scope.table && alias.at.start < wrapper!.at.start
      : hasRunBefore(alias, wrapper!));
  const isKept = owner.methods.get(alias.name)!.findLast(({ is }) => is !== 'visibility') === alias;
  if (!isLater || !isKept) return undefined;
  const { override, mixin } = saved;
  const label = override.owner.label(name);
  return {
    at: causeOf(alias).at,
    message: `Calling \`${name}\` overflows the stack: this alias saves the prepended ${label}, whose \`super\` reaches the new ${owner.label(name)}. Wrap it with \`prepend\` too.`,
    notes: [`loop: ${label} → super → ${owner.label(name)} → ${alias.name} → ${label}`],
    related: [
      ...placeOf(causeOf(mixin), `${mixin.module.name} is prepended here`),
      ...placeOf(call, 'the alias is called here'),
    ],
  };
}

/** The prepended method that the alias copies, if it and all behind it hand over to `super`. */
function savedOverride(alias: MethodEntry, name: string): { override: MethodEntry; mixin: Mixin } | undefined {
  const { owner } = alias;
  const { program } = causeOf(alias).scope.file;
  const chain = chainOf(owner, program);
  const overrides = chain
    .slice(
      0,
      chain.findIndex(({ namespace }) => namespace === owner),
    )
    .flatMap(({ namespace, mixin }) => {
      const slot = slotOf(namespace, name, { program });
      return slot && slot.is !== 'changed'
        ? [
            {
              override: slot.method.entry,
              mixin:
                owner.mixins.find(({ module }) =>
                  chainOf(module, program).some((link) => link.namespace === namespace),
                ) ?? mixin,
            },
          ]
        : [];
    });
  const earlier = overrides.filter(({ mixin }) => !mixin || !comesBefore(alias, mixin));
  const [first] = earlier;
  if (!first?.override?.isCertain || !first.mixin?.isExact || !hasRunBefore(first.mixin, alias)) return undefined;
  const handsOver = earlier.every(({ override }) => callableOf(override)?.callsSuper);
  return handsOver && alwaysRuns(alias, alias.scope) ? { override: first.override, mixin: first.mixin } : undefined;
}
