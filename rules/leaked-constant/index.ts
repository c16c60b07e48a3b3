import type { Rule } from '../../src/rule.ts';
import { leaksIn, type Leak } from './leaks.ts';

export const leakedConstant: Rule = {
  id: 'leaked-constant',
  severity: 'warning',
  summary: 'A constant is defined in a block that looks like a scope, and lands outside it.',
  explanation: `Only \`class\` and \`module\` bodies hold constants. One defined in a \`Class.new\`, \`Module.new\`, \`Struct.new\`,
\`Data.define\`, \`class_eval\`, \`describe\`, \`it\`, \`before\` or Rake block lands in the scope around the block, where another
block's constant of that name replaces or reopens it.

Silent on \`self::X =\`, \`::X =\`, \`const_set\`, \`class_eval\` of a string, a concern's \`included do\`, blocks that do not
pose as a scope, such as \`each\`, and a \`class\` or \`module\` that only reopens one defined outside any block.`,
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
    for (const leak of leaksIn(file)) {
      const { fact, name, landsIn } = leak;
      const landing = landsIn ? `in ${landsIn.name}` : 'at the top level';
      yield {
        at: fact,
        message: `\`${name}\` lands ${landing}: the \`${nameOfBlock(leak)}\` block is no scope for constants. ${remedyFor(leak)}`,
      };
    }
  },
};

function nameOfBlock({ call: { name, receiver } }: Leak): string {
  return receiver?.is === 'constant' && (name === 'new' || name === 'define') ? `${receiver.path}.${name}` : name;
}

function remedyFor({ fact, name, hasOwnModule }: Leak): string {
  if (hasOwnModule)
    return `Use a \`class\` or \`module\` body, or define it as \`self::${name}\` and read it by a path.`;
  const alternative = fact.is === 'assignment' ? 'a variable or a method' : `an anonymous ${fact.is}`;
  return `Use ${alternative}, or move it out of the block.`;
}
