import type { Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import { isProbed, isRescued } from '../src/model/queries/guards.ts';
import { unreachableBy, type Unreachable } from '../src/model/queries/unreachable.ts';

export const unreachableConstant: Rule = {
  id: 'unreachable-constant',
  severity: 'error',
  summary: "The constant that is plainly meant exists, but Ruby's lookup cannot reach it from here.",
  explanation: `Ruby looks for a bare name in the \`class\` and \`module\` bodies written around it, then in the ancestors of the
innermost one. It raises \`NameError\` for a constant that is:

- in a scope that compact nesting skips;
- in the receiver of a \`class_eval\`, \`instance_eval\` or \`Class.new\` block or the namespace around it, in a module
  included in a \`describe\` block, or in the described class: blocks do not change lexical scope;
- spelled \`A::B\` while it is top-level, or while a nearer \`A\` hides the one that has \`B\`;
- private, and reached by a path;
- inherited and named inside \`class << self\`, in an extended module and named in \`def self.x\`, or top-level and named
  in a \`BasicObject\` subclass.

Silent on a name that nothing known defines, or that core, the standard library, a gem or \`const_missing\` may supply,
and under \`defined?\` or a \`rescue\` that catches \`NameError\`. The unsafe fix writes the spelling that works.`,
  examples: {
    wrong: `class Kiln
  PEAK = 1240
end

Kiln.class_eval do
  def too_hot?(degrees) = degrees > PEAK
end
`,
    right: `class Kiln
  PEAK = 1240
end

Kiln.class_eval do
  def too_hot?(degrees) = degrees > Kiln::PEAK
end
`,
  },
  fixes: 'unsafe',
  *check({ file, text }) {
    for (const reference of file.uses().references) {
      const unreachable = unreachableBy(reference, file);
      const site = unreachable && file.siteOf(reference);
      if (!site || isProbed(site, 'constant') || isRescued(site, 'NameError')) continue;
      const { meant, spelling } = unreachable;
      const name = meant.owner.pathOf(meant.name);
      const remedy = spelling ? `Write \`${spelling}\`.` : `Read it through a method of ${meant.owner.name}.`;
      // `{ NAME: }` is both a key and a reference.
      const isShorthand = text()[reference.end] === ':' && text()[reference.end + 1] !== ':';
      const edit = { ...reference, text: spelling ?? '' };
      yield {
        at: reference,
        message: `\`${reference.path}\` raises NameError: ${obstacleOf(unreachable, name)}. ${remedy}`,
        related: placeOf(
          meant.entries.findLast(({ is }) => is !== 'autoload'),
          `${name} is defined here`,
        ),
        fix:
          spelling && !isShorthand
            ? { safety: 'unsafe', description: `Write \`${spelling}\``, edits: [edit] }
            : { withheld: 'no spelling can stand here' },
      };
    }
  },
};

function obstacleOf({ obstacle, meant: { owner }, step }: Unreachable, name: string): string {
  switch (obstacle) {
    case 'skipped':
      return `compact nesting skips ${owner.name}, which holds it`;
    case 'block':
      return `a block does not change lexical scope, so ${owner.name} is not searched`;
    case 'singleton':
      return `inside \`class << self\` Ruby does not search ${owner.name}`;
    case 'extended':
      return `extending ${owner.name} brings its methods and not its constants`;
    case 'basic-object':
      return 'a BasicObject subclass does not see the top level';
    case 'top-level':
      return `${name} is top-level, and ${step.within!.name} does not hold it`;
    case 'hidden':
      return `here the path leads to ${step.within!.name}, which hides the namespace of ${name}`;
    case 'private':
      return `${name} is a private constant`;
  }
}
