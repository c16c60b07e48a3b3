import { placeOf } from '../../src/engine/wording.ts';
import type { Span } from '../../src/facts/span.ts';
import { missingConstantsIn, nearestConstantTo, tablesSearched, type FailedLookup } from '../../src/model/index.ts';
import type { RelatedPlace, Rule } from '../../src/rule.ts';
import { undefinedLiteralsIn, type UndefinedLiteral } from './literals.ts';

export const undefinedConstant: Rule = {
  id: 'undefined-constant',
  severity: 'error',
  summary: 'Nothing defines the constant: it is misspelled, renamed or removed.',
  explanation: `Ruby raises \`NameError\` for a constant that nothing defines, and only when that line runs: a typo in
a \`rescue\` list or a rare branch can ship. The message offers the nearest name that resolves.

Names that Rails resolves from a literal count too: an association's \`class_name:\`, \`"Name".constantize\`, and the
controller of a route in an application's \`config/routes.rb\` or a file that it \`draw\`s, unless an earlier route takes all its requests.

The rule needs one of three proofs:

| Proof | Needs gems |
| --- | --- |
| The lookup is complete: the project, Ruby's libraries and every gem that could define the name were read | yes |
| It is a path into a namespace that is the project's own | no |
| Under \`--changed-since\` or in the hook, the project defined it before the change, and the lock is the same | no |

Short of those, \`misspelled-name\` may warn. To narrow what cannot be read, the rule assumes that:

- Rails's classes pass on the constants that reflection shows for the locked version;
- a gem that computes a constant's name for one of the project's classes, or for the top level, builds it from the
  symbols and strings in that class's file, in \`config/\`, or in its own file;
- a macro of a gem that is not installed, called in a superclass in a Rails application, passes on no constant of
  several words unless one of them is written in the class's files;
- a gem that mixes in a computed module picks one of its own, or one that it is handed, and a computed superclass holds
  only names that were read;
- a \`const_missing\` in Rails, or one that a gem gives to every module, answers only for names that its file lists;
- a gem that computes constants puts into the application's own namespace only names that it spells;
- an engine's generators make in its host only the classes that they spell;
- a nested mixin with methods in Ruby has no compiled part;
- compiled code defines only those top-level names that are part of its gem's name or that the gem's Ruby uses;
- code that is out of sight does not define a name that is one slip of the keyboard away from one in reach. Only such a
  slip is reported at the top level in a gem, an engine or a file that nothing in the project runs, in Ruby's own
  namespaces, in those of a compiled gem, where up to a tenth of the locked gems are not installed, and for a name in capitals or a settings
  class where the project requires a file of its own that is not there.

Where only a slip is reported, so is a name that another release of Rails has in that place. With up to a tenth of the gems
missing, so is a name that shares no word with any of theirs, if it is in an installed gem's namespace, or is a class name
of several words that only one file outside \`config\` uses. An error class that is named after the namespace around it is
reported with or without gems.

Silent:

- under \`defined?\`, a test of a version, or a \`rescue\` or a test that catches \`NameError\`;
- on a name that any file of the project tests with \`defined?\`, or an optional library that a branch and a gem name;
- with \`stub_const\`, or in a test that also writes the name as a symbol or a string;
- where the project's own \`const_missing\`, computed \`const_set\` or string \`eval\` may supply it;
- where a file of that name is required and not there, or a Treetop or Citrus grammar may define it;
- on a controller that Active Admin or Trestle may make for what a file registers, and on what Hanami sets in a slice;
- on a name that an installed gem sets on a module that cannot be told;
- in generator templates and fixtures, and where \`unreachable-constant\` reports.`,
  examples: {
    wrong: `module Mill
  class WaterWheel; end
end

Mill::Wheel.new
`,
    right: `module Mill
  class WaterWheel; end
end

Mill::WaterWheel.new
`,
  },
  checksViews: true,
  *check({ file, project, text, removed }) {
    const wasRemoved = (failure: FailedLookup): boolean => {
      // An installed gem's macro that is given the name may have taken over its definition.
      const isEnough = project.dependencies.areOpen ? failure.isAbsent !== 'perhaps' : failure.isAbsent === 'surely';
      if (!removed || !isEnough) return false;
      const { name } = failure.steps.at(-1)!;
      return tablesSearched(failure).some((table) => removed.constants.has(table.pathOf(name)));
    };
    const causeOf = (failure: FailedLookup, isRoute = false): string => {
      const { name, within } = failure.steps.at(-1)!;
      const nearest = nearestConstantTo(failure);
      const isNested = within && within.name !== 'Object';
      const lack = isNested ? `${within.name} has no \`${name}\`` : `nothing defines \`${name}\``;
      const otherwise = isRoute ? 'Add the controller, or remove the route.' : 'Define it, or correct the name.';
      // Controllers' names are all much alike.
      const remedy = nearest && (nearest.isSlip || !isRoute) ? `Did you mean \`${nearest.name}\`?` : otherwise;
      return `${wasRemoved(failure) ? `this change removes \`${name}\`` : lack}. ${remedy}`;
    };
    for (const missing of missingConstantsIn(file)) {
      if (!missing.isUndefined && (missing.meaning?.isSure || !wasRemoved(missing))) continue;
      const { at } = missing.site;
      yield { at, message: `\`${at.path}\` raises NameError: ${causeOf(missing)}`, related: relatedTo(missing) };
    }
    for (const { call, written, failure, by } of undefinedLiteralsIn(file, wasRemoved)) {
      const path = failure.site.at.path.slice('::'.length);
      const message = `${CONSEQUENCES[by](path)}: ${causeOf(failure, by === 'route')}`;
      yield { at: spanOf(written, call, text()), message, related: by === 'route' ? [] : relatedTo(failure) };
    }
  },
};

const CONSEQUENCES: Record<UndefinedLiteral['by'], (path: string) => string> = {
  association: (path) => `The association raises NameError for \`${path}\` when it is used`,
  constantize: (path) => `\`constantize\` raises NameError for \`${path}\``,
  route: (path) => `A request for this route fails with an uninitialized constant \`${path}\``,
};

function relatedTo(failure: FailedLookup): RelatedPlace[] {
  const name = nearestConstantTo(failure)?.name;
  const entries = name === undefined ? [] : tablesSearched(failure).flatMap((table) => table.constants.get(name) ?? []);
  const entry = entries.find(({ is, at }) => is !== 'autoload' && at.end > 0);
  return placeOf(entry, `${entry?.owner.pathOf(entry.name)} is defined here`);
}

/** Where the literal stands in the call. */
function spanOf(written: string, call: Span, text: string): Span {
  const index = text.slice(call.start, call.end).lastIndexOf(written);
  return index < 0 ? call : { start: call.start + index, end: call.start + index + written.length };
}
