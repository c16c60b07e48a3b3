import { placeOf } from '../../src/engine/wording.ts';
import { endOf, loopsIn } from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { shadowedCallsIn } from './shadowed-calls.ts';

export const methodMissingShadowed: Rule = {
  id: 'method-missing-shadowed',
  severity: 'warning',
  summary: 'A call meant for `method_missing` is caught by a method that the project put on `Object`.',
  explanation: `\`method_missing\` only sees names that nothing defines. A top-level method, or one of a module included at the top level,
is defined on every object, so it answers in place of an \`OpenStruct\` field, a DSL word or a proxied call. A private one
does so only when the receiver is \`self\` or absent.

Silent for \`BasicObject\` and \`Delegator\` receivers, on a field that may have been set, on a name that \`method_missing\` would turn
away, inside \`method_missing\` itself, and in test cases. Silent too on a call without a receiver that plainly wants the
helper: in a DSL block, one that is an argument of another; elsewhere, one with arguments or a block, or of a helper
that inspects \`self\`.`,
  examples: {
    wrong: `require "ostruct"

class Object
  def caption = "untitled"
end

puts OpenStruct.new(path: "cover.png").caption
`,
    right: `require "ostruct"

module Captions
  def self.caption = "untitled"
end

puts OpenStruct.new(path: "cover.png").caption
`,
  },
  *check({ file }) {
    for (const { call, method, fallback } of shadowedCallsIn(file)) {
      if (loopsIn(file).some(({ trail }) => endOf(trail).at.end === call.at.end)) continue;
      const [methodLabel, fallbackLabel] = [method, fallback].map(({ owner, name }) => owner.label(name));
      yield {
        at: call.at,
        message: `\`${method.name}\` never reaches ${fallbackLabel}: ${methodLabel} is on every object, and answers first. Take that method off Object, or rename it.`,
        related: [
          ...placeOf(method.entry, `${methodLabel} is defined here`),
          ...placeOf(fallback.entry, `${fallbackLabel} is defined here`),
        ],
      };
    }
  },
};
