import { renameCall } from '../../src/engine/fixes/rename-call.ts';
import { listOf, lookupOrder, placeOf } from '../../src/engine/wording.ts';
import type { CallValue } from '../../src/facts/value.ts';
import {
  chainOf,
  documentOf,
  hooksOf,
  isCall,
  isRubysOwn,
  programOf,
  statementOf,
  type MethodEntry,
  type Mixin,
  type Scope,
} from '../../src/model/index.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { deadPatchesOf, type DeadPatch } from './dead-patches.ts';

export const ineffectiveInclude: Rule = {
  id: 'ineffective-include',
  severity: 'error',
  summary: 'A patch is mixed in behind the method that it should replace, and can never run.',
  explanation: `\`include\` and \`extend\` put a module behind the target's own methods. When the target, be it a core, standard-library, gem
or project class, defines the method itself and does not call \`super\`, the patch is dead. \`prepend\` puts it in front; the
unsafe fix writes that, as \`singleton_class.prepend\` for \`extend\`. It is withheld where the module's hook would no longer run.

A block of \`ActiveSupport.on_load\` counts for the class that calls \`run_load_hooks\`.

Silent when:

- the target only inherits the method, gets its own only after the include, or hands over to \`super\`;
- \`remove_method\` takes it away at any point;
- the patch is guarded by \`method_defined?\` or \`respond_to?\`, or is a polyfill under a test for a version. A wrapper
  that calls \`super\` needs the method to be there, so no such guard excuses it;
- a class mixes the module in from its own main body, and overrides a default. A method that calls \`super\` is no default,
  unless it is \`initialize\`, asks \`defined?(super)\`, or its module has an \`included\` hook, other includers, or a method
  that wraps an inherited one;
- the module is core's or a library's;
- the method still runs: in another includer, through an alias, or on the module itself. A module that calls \`super\` and
  that all its other users prepend is reported all the same.`,
  examples: {
    wrong: `module TrimmedLength
  def length = strip.size
end

String.include TrimmedLength
`,
    right: `module TrimmedLength
  def length = strip.size
end

String.prepend TrimmedLength
`,
  },
  fixes: 'unsafe',
  *check({ file, text }) {
    const reported = new Set<CallValue>();
    for (const mixin of documentOf(file).mixins) {
      const { at, scope } = statementOf(mixin);
      if (scope.file !== file || !isCall(at) || reported.has(at)) continue;
      const dead = deadPatchesOf(mixin);
      if (dead.length === 0 || !isRubysOwn(mixin.target.subject.singleton, at.name, scope)) continue;
      reported.add(at);
      yield { at, ...describe(mixin, dead), fix: fixFor(mixin, at, text()) };
    }
  },
};

function describe(mixin: Mixin, dead: readonly DeadPatch[]): Omit<Problem, 'at'> {
  const { at, scope } = mixin;
  // A class method includes the module in its callers.
  const target = mixin.isExact ? mixin.target : (dead[0]!.own.entry?.owner ?? mixin.target);
  const patches = dead.map(({ patch }) => patch);
  const [{ name, owner }, more] = [patches[0]!, patches[1]];
  const fault = more
    ? `never run: ${target.subject.name} defines them`
    : `never runs: ${target.subject.name} defines \`${name}\``;
  const prepend = isCall(at) && at.name === 'extend' ? 'singleton_class.prepend' : 'prepend';
  const remedy = `${isByHook(scope) ? 'Have the hook use' : 'Use'} \`${prepend}\``;
  const labelOf = (patch: MethodEntry): string =>
    (patch.owner.form === 'anonymous' ? mixin.module : patch.owner).label(patch.name);
  return {
    message: `${listOf(patches.map(labelOf))} ${fault} itself. ${remedy}.`,
    notes: mixin.isExact ? [lookupOrder(chainOf(target, programOf(scope.table.runBy)), target, owner)] : [],
    related: dead.flatMap(({ patch, own }) => [
      ...placeOf(own.entry, `${target.label(patch.name)} is defined here`),
      ...placeOf(patch, `${labelOf(patch)} is the patch`),
    ]),
  };
}

function fixFor({ scope }: Mixin, call: CallValue, text: string): Problem['fix'] {
  if (isByHook(scope)) return { withheld: 'a hook mixes the module in' };
  if (call.args.length > 1 || call.args[0]?.is === 'splat')
    return { withheld: 'the statement mixes in other modules too' };
  const mixins = documentOf(scope.file).mixins;
  const program = programOf(scope.file);
  const isExtend = call.name === 'extend';
  const hook = isExtend ? 'extended' : 'included';
  if (mixins.some(({ at, module }) => at === call && hooksOf(module, hook, program).length > 0)) {
    return { withheld: `the module's \`${hook}\` hook would no longer run` };
  }
  return renameCall(call, 'prepend', text, isExtend ? 'singleton_class' : undefined);
}

function isByHook({ table: { replay } }: Scope): boolean {
  return !!replay && replay.hook.block?.event === undefined;
}
