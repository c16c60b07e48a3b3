import { objectOf, placeOf } from '../../src/engine/wording.ts';
import {
  contextOf,
  isExpectedToFail,
  LITERAL_WORDS,
  localsInReach,
  methodOnOtherSide,
  methodsInReach,
  nearestSlip,
  programOf,
  projectOf,
  scopeWithLocal,
  undefinedCallsIn,
  unreadLocalsInReach,
  useOf,
  type UndefinedCall,
} from '../../src/model/index.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { privateCallsIn, type PrivateCall } from './private-calls.ts';

export const undefinedMethod: Rule = {
  id: 'undefined-method',
  severity: 'error',
  checksViews: true,
  summary: 'A method is called that no class of its receiver has, or a local variable is used where it does not exist.',
  explanation: `Ruby raises \`NameError\` or \`NoMethodError\`. The commonest cause is a local variable that was renamed, or that belongs
to another method or block. The rule checks:

- calls on \`self\`, against every subclass and includer;
- calls on a constant, a literal, or an object that \`new\` made, and private methods called on those;
- symbols that Rails will call: callbacks, validations, their \`if:\` and \`unless:\`, \`rescue_from\` and the target of \`delegate\`;
- lone names and helper calls in Rails's ERB views and helper modules, such as \`post\` in a page that has only \`@post\`, or
  that no \`render\` hands such a local.

Rails's classes are checked when its gems are installed. Their methods include columns from \`db/schema.rb\` or
\`db/structure.sql\`, associations, scopes, enums and stores. A name that a query selects, or that stands in one of the last five
migrations or one that is newer than the schema, counts as a column. With no schema, so does any word of any migration, and a model whose table no migration
creates is not checked.

A name that ends in \`_path\` or \`_url\` counts as a route's helper unless it has a word that neither the application's routes
nor a gem's have. A wrong order of known words is not reported. Any such name counts in an engine, while a gem is not
installed, and where a route's name is computed or the table is handed to other code. A mounted engine's name counts with any
words in front.

Silent:

- where \`wrong-receiver\` reports the call;
- with an ancestor that is not read or is compiled, and where a \`method_missing\` may answer the name;
- under \`respond_to?\`, \`defined?\`, a test of a version or a \`rescue\`, and where a test spells the name;
- in a block whose \`self\` may change, on the callbacks of a test's own class, and on a callback that is \`only:\` for
  actions without a method;
- on a partial's lone names where nothing renders it or Haml or Slim may, and in generator templates.

## Lost locals

A lone name is a call with no receiver, arguments or brackets. One that looks like what an edit left of a local variable is
reported in spite of missing gems and computed definitions. The rule assumes that:

- code that leans on unseen definitions lacks several names. So a lone name in a method fails if it is the only one that its
  class lacks in that file, no other file lacks it, and it leaves a local unused, has one or two letters, or is a local nearby;
- a local that nothing reads, and a lone name that is that local with a word more or less, are two halves of one edit. If
  that name occurs nowhere else, a \`method_missing\` that hands names to \`super\` or to another object does not answer it;
- a lone name that occurs nowhere else, and is nearly a local in reach, fails on any object once the gems are read. That is
  reported in a module with no known includer (in a gem, only if the local is then unused), and in a block that takes
  parameters or that no known method evaluates;
- such a name, or a slip of a method that occurs nowhere else, comes from no evaluated string, no gem's computed definition
  and no definition on a target that cannot be told;
- a gem's module, superclass or engine leaves any name to its users, except those. A module that the gem mixes only into
  classes which it instantiates itself leaves them no name that is a local elsewhere in its file;
- a test of some other name, or a \`rescue\` of every error, does not expect those to fail.

## Missing gems

An unread module that a library mixes into every object counts as a missing gem. The rule assumes that:

- a gem that is not installed does not supply a local of the file, a local in reach with a word more or less, a slip of a
  name in reach, a lone name that occurs nowhere else or fails in just one plain class's file, or a method of another of the
  project's classes. Other names are not reported until the gems are installed;
- a method that itself requires a missing gem may get from it any name that occurs more than once;
- with up to a tenth of the gems missing, a name in a method that occurs nowhere else is theirs only if it has a word of
  one of their names;
- a class that lacks a name which starts with a missing gem's first word, as \`tint_login\` does, may get any name from that
  gem, except a stray local.

## Computed definitions

The rule assumes that:

- a macro that is given only literals makes names that contain one of them, or that its gem defines or spells;
- a module that cannot be told supplies only names that occur somewhere else, and \`include scope::Helpers\` only those of
  modules named \`Helpers\`;
- a gem's conditional mixin of a module that the installed gems lack never runs;
- what a gem defines on a target that cannot be told reaches only the classes that use that gem, and Rails's;
- what a script evaluates reaches no library, and an application's compiled code no class under \`app\`;
- what a test defines on a target that cannot be told, or mixes into a class, reaches only tests. A class that includes a module in a test counts for the
  methods that it defines, and not for its \`method_missing\`;
- a gem's file that mixes in computed modules gives the gem's methods only to the gem's classes and those that it names;
- a block that takes parameters, and calls on a variable that its class's constructor sets, keeps \`self\`;
- a method of a gem's module that fails in three files is one that the gem hands out unseen;
- a gem's macro adds to one of Rails's classes only if that class or an ancestor calls a macro of that gem;
- what a gem evaluates for one of Rails's classes as it loads has only the gem's words, or a library's names;
- what a gem's hook gives to each of Rails's classes is named in some gem or under \`config\`;
- a compiled gem's nested mixin with methods in Ruby has no compiled part;
- a class that lacks more than three of the names that it calls is completed in a way that was not seen, and so is a subclass
  that lacks two and that the project never names.`,
  examples: {
    wrong: `class Kiln
  def fire(batch)
    temperature = batch.fetch(:heat)
    heat < 600 ? "cold" : "fired at #{temperature}"
  end
end
`,
    right: `class Kiln
  def fire(batch)
    temperature = batch.fetch(:heat)
    temperature < 600 ? "cold" : "fired at #{temperature}"
  end
end
`,
  },
  *check({ file, text, removed }) {
    for (const call of undefinedCallsIn(file, text, removed?.methods)) {
      const { receiver, name, form } = call;
      const isOnWrongSide =
        form !== 'symbol' &&
        receiver &&
        contextOf(call.scope).self &&
        methodOnOtherSide(receiver.type, name, programOf(file));
      if (!isOnWrongSide) yield problemOfUndefined(call);
    }
    for (const call of privateCallsIn(file))
      if (!isExpectedToFail(useOf(call.at, call.scope))) yield problemOfPrivate(call);
  },
};

function problemOfUndefined(call: UndefinedCall): Problem {
  const { at, name, form, receiver, macro } = call;
  const holder = receiver ? objectOf(receiver.type) : 'the view';
  const consequence = macro
    ? `\`${macro}\` calls \`${name}\`, which raises NoMethodError: ${holder} has no such method.`
    : form === 'lone-name'
      ? `\`${name}\` raises NameError here: it is no local variable, and no method of ${holder}.`
      : `\`${name}\` raises NoMethodError here: ${holder} has no such method.`;
  return { at, message: `${consequence} ${remedyFor(call)}` };
}

function remedyFor({ name, form, scope, receiver }: UndefinedCall): string {
  const isLoneName = form === 'lone-name';
  const local = nearestSlip(name, isLoneName ? [...localsInReach(scope), ...LITERAL_WORDS] : []);
  const ownFile = isLoneName ? scopeWithLocal(name, scope) : undefined;
  if (ownFile?.frame === scope.frame) {
    return scope.isWithin(ownFile)
      ? 'Assign it before this line.'
      : 'It is a local of another block: assign it outside that.';
  }
  const { ivarAssignments, calls } = scope.file.uses();
  const variables = [...ivarAssignments, ...calls.flatMap(({ receiver: each }) => (each?.is === 'ivar' ? each : []))];
  const isVariable = isLoneName && variables.some((each) => each.name === `@${name}`);
  if (isVariable && !local && !ownFile) return `Did you mean \`@${name}\`?`;
  const method =
    receiver && !ownFile ? nearestSlip(name, methodsInReach(receiver.type, projectOf(scope.file))) : undefined;
  if (local ?? method) return `Did you mean \`${local ?? method}\`?`;
  const [unread, more] = isLoneName ? unreadLocalsInReach(scope) : [];
  if (unread !== undefined && more === undefined) return `Did you mean \`${unread}\`, which is never used?`;
  if (ownFile?.frame.fact.is === 'def')
    return `It is a local of \`${ownFile.frame.fact.name}\`: pass it in, or assign it here.`;
  if (receiver?.type.subject.constants.has(name)) return `It is a constant: call a method on \`${name}\`.`;
  return 'Correct the name, or define it.';
}

function problemOfPrivate({ at, method: { owner, name, entry } }: PrivateCall): Problem {
  const label = owner.label(name);
  return {
    at,
    message: `\`${name}\` raises NoMethodError here: ${label} is private. Make it public, or call it from inside.`,
    related: placeOf(entry, `${label} is defined here`),
  };
}
