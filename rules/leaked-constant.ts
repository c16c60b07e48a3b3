import type { Rule } from '../src/engine/rule.ts';
import { contextOf, nestingOf } from '../src/model/contexts.ts';
import type { Namespace } from '../src/model/namespace.ts';
import type { Scope } from '../src/model/scope.ts';

export const leakedConstant: Rule = {
  id: 'leaked-constant',
  severity: 'warning',
  summary: 'A constant is defined in a block that looks like a scope, and lands outside it.',
  explanation: `Only \`class\` and \`module\` bodies hold constants. One defined in a \`Class.new\`, \`Module.new\`, \`Struct.new\`,
\`Data.define\`, \`class_eval\`, \`describe\`, \`it\`, \`before\` or Rake block lands in the scope around the block, where another
block's constant of that name replaces or reopens it.

Silent on \`self::X =\`, \`::X =\`, \`const_set\`, \`class_eval\` of a string, a concern's \`included do\`, and blocks that do not
pose as a scope, such as \`each\`.`,
  examples: {
    wrong: `Shelf = Struct.new(:books) do
  CAPACITY = 40
end
`,
    right: `Shelf = Struct.new(:books) do
  self::CAPACITY = 40
end
`,
  },
  cop: 'Lint/ConstantDefinitionInBlock',
  *check({ file }) {
    for (const fact of file.outline.statements) {
      if (fact.is !== 'class' && fact.is !== 'module' && fact.is !== 'assignment') continue;
      const scope = file.scopes.get(fact.scope);
      const block = posingBlockAround(scope);
      if (block?.fact.is !== 'block' || fact.name.is !== 'constant' || fact.name.path.includes('::')) continue;
      const [owner] = nestingOf(scope);
      const opened = fact.is === 'assignment' ? undefined : file.scopes.get(fact.id).opened;
      if ((owner && contextOf(block).definee?.namespace === owner) || (opened && existsOutsideBlocks(opened))) continue;
      const { name, receiver } = block.fact.call;
      const blockName =
        receiver?.is === 'constant' && /^(?:new|define)$/.test(name) ? `${receiver.path}.${name}` : name;
      const landing = owner ? `in ${owner.name}` : 'at the top level';
      const remedy =
        contextOf(block).definee?.namespace.form === 'named' || block.block!.context === 'new-module'
          ? `Write \`self::${fact.name.path}\`, or use a class body.`
          : 'Use a variable or a method, or move it out of the block.';
      yield {
        at: fact,
        message: `\`${fact.name.path}\` lands ${landing}: the \`${blockName}\` block is no scope for constants. ${remedy}`,
      };
    }
  },
};

function posingBlockAround(scope: Scope): Scope | undefined {
  const nearest = scope.closest(
    (each) => each === each.frame || !!each.block?.posesAsScope || each.block?.context === 'hook',
  );
  return nearest?.block?.posesAsScope ? nearest : undefined;
}

/** Then the statement only reopens it. */
function existsOutsideBlocks({ builtin, definitions }: Namespace): boolean {
  return !!builtin?.core || definitions.some(({ scope }) => scope.file.isShared && !posingBlockAround(scope));
}
