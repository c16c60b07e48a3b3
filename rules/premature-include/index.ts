import { placeOf } from '../../src/engine/wording.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { earlyDemandsIn, type EarlyDemand } from './hook-demands.ts';

export const prematureInclude: Rule = {
  id: 'premature-include',
  severity: 'error',
  summary: "A module's hook needs a method that the class defines only below the `include`.",
  explanation: `\`self.included\` and a concern's \`included do\` run at the \`include\`, when the rest of the class body has not. If they call or
alias a method of the class, or of a new instance, that stands further down, Ruby raises \`NameError\`.

Silent when an ancestor or the hook itself supplies the method, and when the call is guarded or deferred.`,
  examples: {
    wrong: `module Routable
  def self.included(base)
    puts base.route
  end
end

class Checkout
  include Routable

  def self.route = "/checkout"
end
`,
    right: `module Routable
  def self.included(base)
    puts base.route
  end
end

class Checkout
  def self.route = "/checkout"

  include Routable
end
`,
  },
  check: ({ file }) => earlyDemandsIn(file).map(problemFor),
};

function problemFor({ trigger, use, verb, late, mixin }: EarlyDemand): Problem {
  const label = late.owner.label(late.name);
  const lateness = mixin
    ? `which is mixed in only further down. Move this line below the one that mixes in ${mixin.module.name}`
    : 'which is defined only further down. Move this line below that definition';
  return {
    at: trigger.at,
    message: `This raises NameError: the module's hook ${verb} ${label}, ${lateness}.`,
    related: [
      ...placeOf(use, `the hook ${verb} \`${late.name}\` here`),
      ...placeOf(mixin ?? late, `${label} is ${mixin ? 'mixed in' : 'defined'} here`),
    ],
  };
}
