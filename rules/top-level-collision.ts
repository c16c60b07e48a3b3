import type { Problem, Rule } from '../src/engine/rule.ts';
import { lookupOrder, placeOf } from '../src/engine/wording.ts';
import { likely } from '../src/model/answer.ts';
import { contextOf } from '../src/model/contexts.ts';
import { chainOf } from '../src/model/lookup/ancestors.ts';
import { lookupMethod } from '../src/model/lookup/methods.ts';
import { presenceOf } from '../src/model/lookup/standing.ts';
import type { MethodEntry } from '../src/model/namespace.ts';
import type { ProjectFile } from '../src/model/project.ts';
import { accepts } from '../src/model/queries/calls.ts';
import { excludeEachOther, isProbed } from '../src/model/queries/guards.ts';
import { comesBefore } from '../src/model/queries/order.ts';
import { isTopLevelMethod } from '../src/model/queries/top-level.ts';

const TEST_FRAMEWORK = /^(?:Minitest|RSpec|Test::Unit)::/;

export const topLevelCollision: Rule = {
  id: 'top-level-collision',
  severity: 'warning',
  summary: 'A top-level method replaces another, hides one of Kernel, or is hidden where it is called.',
  explanation: `Top-level methods share one table, \`Object\`'s, with the whole program. Reported are:

- a \`def\` that replaces a top-level method from a file that loads with it, unless they are branches of one \`if\`;
- a \`def\` that hides one of \`Kernel\`'s methods, such as \`open\`, \`format\` or \`test\`, from every class;
- a call whose arguments fit the top-level method, in a class where a core or library ancestor answers first, if they do
  not fit that one or it is a test framework's.

Silent where the project's own class or mixin defines the method.`,
  examples: {
    wrong: `def format(row)
  row.join(" | ")
end
`,
    right: `module Table
  def self.format(row)
    row.join(" | ")
  end
end
`,
  },
  *check({ file }) {
    for (const entry of file.methods) {
      const problem = isTopLevelMethod(entry) ? (replacement(entry) ?? hiding(entry)) : undefined;
      if (problem && !isProbed(entry, 'method')) yield problem;
    }
    yield* hiddenCalls(file);
  },
};

function replacement(entry: MethodEntry): Problem | undefined {
  const { name, owner, at } = entry;
  const earlier = owner.methods.get(name)!.findLast((other) => {
    const isRival = other.at !== at && (other.is !== 'defined' || isTopLevelMethod(other)) && other.is !== 'visibility';
    return isRival && !excludeEachOther(other, entry) && comesBefore(other, entry);
  });
  if (earlier?.is !== 'defined') return undefined;
  return {
    at,
    message: `This replaces another top-level \`${name}\`, so that one's callers get this one too. Rename it, or move it into a module.`,
    related: placeOf(earlier, `the earlier \`${name}\` is defined here`),
  };
}

function hiding({ name, at, scope: { file } }: MethodEntry): Problem | undefined {
  const kernel = file.project.namespaces.named('Kernel');
  const builtin = kernel.builtinSide!.methods.get(name);
  if (!builtin?.core || presenceOf(builtin, kernel, file.program) !== 'certain') return undefined;
  return {
    at,
    message: `This hides Kernel#${name} from every class in the program, gems included. Rename it, or move it into a module.`,
  };
}

function* hiddenCalls(file: ProjectFile): Iterable<Problem> {
  const { program, project } = file;
  const { object } = project.namespaces;
  for (const call of object.methods.size > 0 ? file.uses().calls : []) {
    const entries = call.receiver ? undefined : object.methods.get(call.name);
    const helper = entries?.findLast(
      (entry) => program.seesSite(entry) && entry.scope.file.gem === undefined && isTopLevelMethod(entry),
    );
    const type = helper && contextOf(file.scopes.get(call.scope)).self?.type;
    const answering = type && likely(lookupMethod(type, call.name, { program }));
    if (!answering || (answering.entry && answering.entry.scope.file.gem === undefined)) continue;
    const isTestMethod = TEST_FRAMEWORK.test(answering.owner.subject.name);
    const fitsHelper = accepts({ entry: helper, builtin: undefined }, call.argumentCount);
    if (!fitsHelper || (accepts(answering, call.argumentCount) !== false && !isTestMethod)) continue;
    yield {
      at: call,
      message: `This calls ${answering.owner.label(call.name)}, and not the top-level \`${call.name}\`. Rename the helper, or move it into a module.`,
      notes: [lookupOrder(chainOf(type, program), answering.owner, object)],
      related: placeOf(helper, `the top-level \`${call.name}\` is defined here`),
    };
  }
}
