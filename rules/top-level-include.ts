import { renameCall } from '../src/engine/fixes/rename-call.ts';
import { listOf } from '../src/engine/wording.ts';
import { topLevelCalls } from '../src/model/index.ts';
import type { Rule } from '../src/rule.ts';

export const topLevelInclude: Rule = {
  id: 'top-level-include',
  severity: 'warning',
  summary: 'An `include` at the top level puts the module under every object.',
  explanation: `At the top level, and in blocks that keep its \`self\`, \`include M\` means \`Object.include M\`. Every object in the
program gains the module's methods, public ones as public, and they answer in place of \`method_missing\`.

\`extend M\` gives the methods to the top level alone; the unsafe fix writes that. The module's constants then need their
full names, and classes no longer see its methods.

Silent on \`extend\`, \`using\`, the deliberate \`Object.include M\`, blocks that change \`self\`, and files that a tool evaluates
inside its own object.`,
  examples: {
    wrong: `include Math

puts sqrt(2)
`,
    right: `extend Math

puts sqrt(2)
`,
  },
  cop: 'Style/MixinUsage',
  fixes: 'unsafe',
  *check({ file, text }) {
    for (const call of topLevelCalls(file, 'include')) {
      if (call.args.every(({ is }) => is === 'string' || is === 'symbol')) continue;
      const names = call.args.map((value) => (value.is === 'constant' ? value.path : 'the module'));
      yield {
        at: call,
        message: `This puts ${listOf(names)} under Object, so every object gains ${names.length > 1 ? 'their' : 'its'} methods. Include ${names.length > 1 ? 'them' : 'it'} in a class, or use \`extend\` and name constants in full.`,
        fix: renameCall(call, 'extend', text()),
      };
    }
  },
};
