import { renameCall } from '../src/engine/fixes/rename-call.ts';
import type { Problem, Rule } from '../src/engine/rule.ts';
import { listOf, lookupOrder, placeOf } from '../src/engine/wording.ts';
import type { CallStatement } from '../src/facts/file-facts.ts';
import { chainOf } from '../src/model/lookup/ancestors.ts';
import type { Mixin } from '../src/model/namespace.ts';
import { deadPatchesOf, type DeadPatch } from '../src/model/queries/dead-patches.ts';
import { isRubysOwn } from '../src/model/queries/redefinitions.ts';
import { causeOf } from '../src/model/site.ts';

export const ineffectiveInclude: Rule = {
  id: 'ineffective-include',
  severity: 'error',
  summary: 'A patch is mixed in behind the method that it should replace, and can never run.',
  explanation: `\`include\` and \`extend\` put a module behind the target's own methods. When the target, be it a core, standard-library, gem
or project class, defines the method itself and does not call \`super\`, the patch is dead. \`prepend\` puts it in front; the
unsafe fix writes that.

Silent when:

- the target only inherits the method, gets its own only after the include, or hands over to \`super\`;
- \`remove_method\` takes it away at any point;
- the patch is guarded by \`method_defined?\` or \`respond_to?\`;
- a class mixes the module in from its own main body, and overrides a default;
- the module is core's or a library's;
- the method still runs: in another includer, through an alias, or on the module itself.`,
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
    const reported = new Set<unknown>();
    for (const mixin of file.mixins) {
      const { at, scope } = causeOf(mixin);
      const call = at as CallStatement;
      const dead = call.is === 'call' && !reported.has(call) ? deadPatchesOf(mixin) : [];
      if (dead.length === 0 || !isRubysOwn(mixin.target.subject.singleton, call.name, scope)) continue;
      reported.add(call);
      yield problemFor(mixin, dead, call, text());
    }
  },
};

function problemFor(mixin: Mixin, dead: readonly DeadPatch[], call: CallStatement, text: string): Problem {
  const { module, target, scope } = mixin;
  const { program } = causeOf(mixin).scope.file;
  const isMany = dead.length > 1;
  const patches = listOf(dead.map(({ patch }) => module.label(patch.name)));
  const names = isMany ? 'them' : `\`${dead[0]!.patch.name}\``;
  const through = call.name === 'extend' ? 'singleton_class' : undefined;
  const isDirect =
    !scope.table.replay &&
    call.args.length === 1 &&
    (call.name === 'extend' || target.form !== 'singleton' || call.name === 'include');
  const remedy =
    target.form === 'singleton' && !(isDirect && call.name === 'include') ? 'singleton_class.prepend' : 'prepend';
  return {
    at: call,
    message: `${patches} never ${isMany ? 'run' : 'runs'}: ${target.subject.name} defines ${names} itself. Use \`${remedy}\`.`,
    notes: [lookupOrder(chainOf(target, program), target, module)],
    related: dead.flatMap(({ patch, own }) => [
      ...placeOf(own.entry, `${target.label(patch.name)} is defined here`),
      ...placeOf(patch, `${module.label(patch.name)} is the patch`),
    ]),
    fix: isDirect
      ? renameCall(call, 'prepend', text, through)
      : { withheld: 'the statement mixes in more than this module' },
  };
}
