import type { Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import { kindOf } from '../src/model/lookup/standing.ts';
import type { Program } from '../src/model/program.ts';
import { isProbed, isRescued } from '../src/model/queries/guards.ts';
import { wrongSideOf, type WrongSide } from '../src/model/queries/sides.ts';

export const wrongReceiver: Rule = {
  id: 'wrong-receiver',
  severity: 'error',
  summary: 'A method is called on the class and defined on its instances, or the other way round.',
  explanation: `A class and its instances have separate methods, and \`include\` brings only a module's instance methods. Ruby raises
\`NoMethodError\` or \`NameError\` for:

- an instance method called on the class or module, or in its body;
- a singleton method called on an instance, or expected through \`include\`;
- a \`module_function\` called on an includer's instance from outside, where it is private.

Silent after \`extend self\`; where \`method_missing\`, a hook, a subclass or an includer may supply the method; on a name that
this side inherits; in blocks whose \`self\` may change; under \`respond_to?\` or \`rescue\`; and with any unknown ancestor.`,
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
    for (const call of file.uses().calls) {
      const site = { scope: file.scopes.get(call.scope), at: call };
      const wrong = wrongSideOf(site);
      if (!wrong || isProbed(site, 'method') || isRescued(site, 'NameError', 'NoMethodError')) continue;
      const { meant } = wrong;
      const error = call.receiver || call.argumentCount !== 0 ? 'NoMethodError' : 'NameError';
      yield {
        at: call,
        message: `\`${call.name}\` raises ${error} here: ${explain(wrong, file.program)}`,
        related: placeOf(meant, `${meant.owner.label(meant.name)} is defined here`),
      };
    }
  },
};

function explain({ mistake, receiver, meant: { owner, name } }: WrongSide, program: Program): string {
  const label = owner.label(name);
  const subject = receiver.subject.instanceOf ?? receiver.subject;
  switch (mistake) {
    case 'instance-method': {
      const kind = kindOf(subject, program) ?? 'class';
      const remedy =
        owner !== subject && kindOf(owner, program) === 'module'
          ? `\`extend ${owner.name}\``
          : `define \`self.${name}\``;
      return `${label} is an instance method, and this is the ${kind} itself. ${kind === 'class' ? 'Call it on an instance, or' : 'Use `module_function`, or'} ${remedy}.`;
    }
    case 'singleton-method':
      return `it is a method of ${subject.name} itself, and this is an instance. Write \`${subject.form === 'named' ? subject.name : 'self.class'}.${name}\`.`;
    case 'singleton-of-mixin':
      return `mixing in ${owner.subject.name} does not bring its singleton methods. Write \`${label}\`.`;
    case 'module-function':
      return `\`module_function\` makes ${label} private. Write \`${owner.name}.${name}\`.`;
  }
}
