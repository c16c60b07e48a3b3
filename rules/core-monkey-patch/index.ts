import type { Span } from '../../src/facts/span.ts';
import { isProbed, methodsWrittenIn, type MethodEntry } from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { isCorePatch, replacedOwnerOf } from './core-patches.ts';

const UNIVERSAL = new Set(['Object', 'Kernel', 'BasicObject']);

export const coreMonkeyPatch: Rule = {
  id: 'core-monkey-patch',
  severity: 'warning',
  summary: 'A core class is reopened to replace a method, or to give one to every object.',
  explanation: `A method that is replaced in a core class or module changes for the whole program, for gems and the standard library too,
and the original is lost. A method added to \`Object\`, \`Kernel\` or \`BasicObject\` lands on every object, and answers in
place of \`method_missing\`.

Silent on new methods of other classes, on refinements, on \`prepend\`, and on polyfills guarded by \`method_defined?\`,
\`respond_to?\` or \`RUBY_VERSION\`.`,
  examples: {
    wrong: `class Float
  def to_s = format("%.2f", self)
end
`,
    right: `module TwoDecimals
  refine Float do
    def to_s = format("%.2f", self)
  end
end
`,
  },
  *check({ file }) {
    const reported = new Set<Span>();
    for (const entry of methodsWrittenIn(file)) {
      const message = isCorePatch(entry) && !reported.has(entry.at) ? messageFor(entry) : undefined;
      if (!message || isProbed(entry, 'method')) continue;
      reported.add(entry.at);
      yield { at: entry.at, message };
    }
  },
};

function messageFor(entry: MethodEntry): string | undefined {
  const { owner, name } = entry;
  const original = replacedOwnerOf(entry);
  if (original) {
    const replaced = `${original.label(name)}${original === owner ? '' : ` in ${owner.subject.name}`}`;
    return `This replaces ${replaced} for the whole program, gems included. Use a refinement, or \`prepend\` a module that calls \`super\`.`;
  }
  if (!UNIVERSAL.has(owner.name)) return undefined;
  return `Every object in the program gains \`${name}\`, and \`method_missing\` no longer sees that name. Put it in a module, or use a refinement.`;
}
