import { placeOf } from '../../src/engine/wording.ts';
import {
  descendsFrom,
  isBareName,
  isProbed,
  isRescued,
  kindOf,
  mayFollowProbe,
  programOf,
} from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { wrongSidesIn, type WrongSide } from './sides.ts';

export const wrongReceiver: Rule = {
  id: 'wrong-receiver',
  severity: 'error',
  summary: 'A method is called on the class and defined on its instances, or the other way round.',
  explanation: `A class and its instances have separate methods, and \`include\` brings only a module's instance methods. Ruby raises
\`NoMethodError\` or \`NameError\` for:

- an instance method called on the class or module, or in its body;
- a singleton method called on an instance, or expected through \`include\`;
- a plain instance method called from a module function that the project calls on the module;
- a \`module_function\` called on an includer's instance from outside, where it is private.

Silent after \`extend self\`; where \`method_missing\`, a hook, a subclass or an includer may supply the method; on a name that
this side inherits; in blocks whose \`self\` may change; under \`respond_to?\` or \`rescue\`; where the file stubs
the method; and with any unknown ancestor. What macros and gems may add is weighed as in \`undefined-method\`, so Rails's
models and controllers are checked once the gems are installed.`,
  examples: {
    wrong: `module Postage
  def for_weight(grams) = grams / 10
end

Postage.for_weight(250)
`,
    right: `module Postage
  def self.for_weight(grams) = grams / 10
end

Postage.for_weight(250)
`,
  },
  *check({ file }) {
    for (const wrong of wrongSidesIn(file)) {
      const { call, meant } = wrong;
      const { at } = call;
      const isGuarded = isProbed(call, 'method') || mayFollowProbe(call, at.name);
      if (isGuarded || isRescued(call, 'NameError', 'NoMethodError')) continue;
      // Ruby takes a lone word for a variable too, and then raises the more general error.
      const isLoneWord = isBareName(at, file) && !/[?!]$/.test(at.name);
      yield {
        at,
        message: `\`${at.name}\` raises ${isLoneWord ? 'NameError' : 'NoMethodError'} here: ${explain(wrong)}`,
        related: placeOf(meant.entry, `${meant.owner.label(meant.name)} is defined here`),
      };
    }
  },
};

function explain(wrong: WrongSide): string {
  const { mistake, receiver, meant } = wrong;
  const { owner, name, visibility } = meant;
  const type = receiver.subject.instanceOf ?? receiver.subject;
  const write = (holder: string): string => {
    return `${visibility === 'private' ? 'Make it public, and write' : 'Write'} \`${holder}.${name}\`.`;
  };
  switch (mistake) {
    case 'helper-of-module-function':
      return `a module function runs on ${type.name} itself, and ${owner.label(name)} is an instance method. Make it a module function too.`;
    case 'instance-method':
      return `${owner.label(name)} is an instance method, and this is ${type.name} itself. ${remedyOnModule(wrong)}.`;
    case 'singleton-method':
      if (type.form === 'named' && (owner.subject === type || owner.origin !== type)) {
        return `it is a method of ${type.name} itself, and this is an instance. ${write(type.name)}`;
      }
      return `it is a method of the class, and this is an instance. ${write('self.class')}`;
    case 'singleton-of-mixin':
      return `mixing in ${owner.subject.name} does not bring its singleton methods. ${write(owner.subject.name)}`;
    case 'module-function':
      return `\`module_function\` makes ${owner.label(name)} private. Write \`${owner.name}.${name}\`.`;
  }
}

function remedyOnModule({ call, receiver: { subject }, meant: { owner, name } }: WrongSide): string {
  const program = programOf(call.scope.file);
  if (descendsFrom(subject, 'Singleton', program)) return `Write \`${subject.name}.instance.${name}\``;
  const isFromMixin = owner !== subject && kindOf(owner, program) === 'module';
  const definition = isFromMixin ? `write \`extend ${owner.name}\`` : `define it as \`self.${name}\``;
  return `${kindOf(subject, program) === 'module' ? 'Use `module_function`' : 'Call it on an instance'}, or ${definition}`;
}
