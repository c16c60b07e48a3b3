import type { Rule } from '../src/engine/rule.ts';
import { chainOf } from '../src/model/lookup/ancestors.ts';
import { isCore } from '../src/model/lookup/standing.ts';
import type { MethodEntry, Namespace } from '../src/model/namespace.ts';
import { isProbed } from '../src/model/queries/guards.ts';
import { isTopLevelMethod } from '../src/model/queries/top-level.ts';

const UNIVERSAL = new Set(['Object', 'Kernel', 'BasicObject']);

export const coreMonkeyPatch: Rule = {
  id: 'core-monkey-patch',
  severity: 'warning',
  summary: 'A core class is reopened to replace a method, or to give one to every object.',
  explanation: `A method that is replaced in a core class or module changes for the whole program, for gems and the standard library too,
and the original is lost. A method added to \`Object\`, \`Kernel\` or \`BasicObject\` lands on every object, and answers in
place of \`method_missing\`.

Silent on new methods of other classes, on refinements, on \`prepend\`, and on polyfills guarded by \`method_defined?\`,
\`respond_to?\` or \`RUBY_VERSION\`.`,
  examples: {
    wrong: `class Float
  def to_s = format("%.2f", self)
end
`,
    right: `module TwoDecimals
  refine Float do
    def to_s = format("%.2f", self)
  end
end
`,
  },
  *check({ file, project }) {
    const reported = new Set<unknown>();
    for (const entry of file.methods) {
      const { owner, name, at, scope } = entry;
      if (!isCore(owner, project) || !isWrittenOut(entry) || reported.has(at) || isTopLevelMethod(entry)) continue;
      const original = coreOwnerOf(entry);
      if ((!original && !UNIVERSAL.has(owner.name)) || isProbed(entry, 'method')) continue;
      reported.add(at);
      const message = original
        ? `This replaces ${original.label(name)}${original === owner ? '' : ` in ${owner.subject.name}`} for the whole program, gems included. Use a refinement, or \`prepend\` a module that calls \`super\`.`
        : `Every object in the program gains \`${name}\`, and \`method_missing\` no longer sees that name. Put it in a module, or use a refinement.`;
      if (!scope.table.replay) yield { at, message };
    }
  },
};

/** A `def` or a `define_method` on this very class, and not on some instance or descendant of it. */
function isWrittenOut({ is, body, aliasOf, at, scope, isCertain, owner }: MethodEntry): boolean {
  if (
    is !== 'defined' ||
    typeof body !== 'object' ||
    aliasOf !== undefined ||
    (body.fact !== at && body.fact.is !== 'block')
  )
    return false;
  return (
    isCertain ||
    !scope.closest(({ fact }) => fact.is === 'def') ||
    (scope.context?.definee?.namespace === owner && scope.context.definee.isExact && scope.frame !== scope)
  );
}

function coreOwnerOf({ owner, name, scope: { file } }: MethodEntry): Namespace | undefined {
  const { targetVersions } = file.project.dependencies;
  for (const { namespace } of chainOf(owner, file.program)) {
    const builtin = namespace.builtinSide?.methods.get(name);
    if (builtin?.core)
      return (targetVersions & ~builtin.core) === 0 && builtin.visibility !== 'undefined' ? namespace : undefined;
  }
  return undefined;
}
