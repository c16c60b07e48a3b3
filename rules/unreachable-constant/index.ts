import { placeOf } from '../../src/engine/wording.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { unreachableIn, type Unreachable } from './unreachable.ts';

export const unreachableConstant: Rule = {
  id: 'unreachable-constant',
  severity: 'error',
  summary: "The constant that is plainly meant exists, but Ruby's lookup cannot reach it from here.",
  explanation: `Ruby looks for a bare name in the \`class\` and \`module\` bodies written around it, then in the ancestors of the
innermost one. It raises \`NameError\` for a constant that is:

- in a scope that compact nesting skips, also when it is named as the superclass;
- in the receiver of a \`class_eval\`, \`instance_eval\`, \`Class.new\` or \`included\` block or the namespace around it, in a
  module included in a \`describe\` block, or in the described class: blocks do not change lexical scope;
- spelled \`A::B\` while it is top-level, or while a nearer \`A\` hides the one that has \`B\`;
- in the receiver of a \`def Name.method\` that stands outside that class's body;
- private, and reached or reopened by a path;
- inherited and named inside \`class << self\`, or defined there and named outside it;
- in a module that the class only extends, or top-level and named in a \`BasicObject\` subclass;
- in another of the project's namespaces, deeper or beside, and nowhere that the lookup goes.

The message and the unsafe fix give a spelling that has been looked up and works.

Models, controllers, jobs, mailers and views are checked with or without their gems. Where gems are not installed, the
rule assumes that:

- Rails's classes pass on the constants that reflection shows for the locked version, and other gems add none to them;
- a gem's mixin or macro does not supply the very name that the project has close by, unless it is one that Rails or
  Ruby uses too, such as \`Error\` or \`Config\`;
- a name in another of the project's namespaces is not also a gem's, if it has several words or shares its outermost
  namespace with the reference, no locked gem is named like it, and no other file fails to reach it;
- a compact class that names itself means no gem's namesake, if its file asks that name only for the class's own members.

The assumptions of \`undefined-constant\` hold here too.

Silent on a name that nothing known defines, or that core, the standard library, a gem, \`const_missing\`, the classic
autoloader or \`stub_const\` may supply; and under \`defined?\`, a test of a version, or a \`rescue\` or a test that
catches \`NameError\`.
A path that starts with an expression, such as \`self::NAME\`, is checked only for a private constant.`,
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
  checksViews: true,
  *check({ file, text }) {
    for (const unreachable of unreachableIn(file)) {
      const { site, meant } = unreachable;
      const definition = meant.entries.find(({ is, at }) => is !== 'autoload' && at.end > 0);
      yield {
        at: site.at,
        message: `\`${site.at.path}\` raises NameError: ${causeOf(unreachable)}. ${remedyFor(unreachable)}`,
        related: placeOf(definition, `${meant.owner.pathOf(meant.name)} is defined here`),
        fix: fixFor(unreachable, text()),
      };
    }
  },
};

function causeOf({ obstacle, meant, step }: Unreachable): string {
  const { owner } = meant;
  const name = owner.pathOf(meant.name);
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
      return `${name} is top-level, and ${step.within?.name} does not hold it`;
    case 'hidden':
      return `the nearer ${step.within?.name} hides the one that holds \`${meant.name}\``;
    case 'outside':
      return `the method is written outside the body of ${owner.name}, which is therefore not searched`;
    case 'in-singleton':
      return `it is defined inside \`class << self\`, and ${owner.subject.name} itself does not hold it`;
    case 'elsewhere':
      if (step.within) return `it lives in ${owner.name}, and not in ${step.within.name}`;
      return `it lives in ${owner.name}, which is not searched from here`;
    case 'private':
    case 'reopened':
      return `${name} is a private constant`;
  }
}

function remedyFor({ obstacle, meant, spelling }: Unreachable): string {
  if (spelling) return `Write \`${spelling}\`.`;
  if (obstacle === 'skipped' || obstacle === 'reopened') return `Nest the definition in ${meant.owner.name}.`;
  if (obstacle === 'in-singleton') return `Move the constant to the body of ${meant.owner.subject.name}.`;
  return meant.isPrivate ? `Read it through a method of ${meant.owner.name}.` : 'Read it with `const_get`.';
}

function fixFor({ site: { at }, spelling }: Unreachable, text: string): Problem['fix'] {
  if (!spelling) return { withheld: 'no spelling reaches the constant from here' };
  // `{ NAME: }` is both a key and a reference, and `a ? NAME: b` looks the same.
  if (/^:(?!:)/.test(text.slice(at.end, at.end + 2))) return { withheld: 'the name may be a hash key too' };
  const edit = { start: at.start, end: at.end, text: spelling };
  return { safety: 'unsafe', description: `Write \`${spelling}\``, edits: [edit] };
}
