import type { Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import { loopsIn, type Loop } from '../src/model/queries/recursion.ts';

export const methodMissingRecursion: Rule = {
  id: 'method-missing-recursion',
  severity: 'error',
  summary: 'A call that should end in `method_missing`, or is made from it, enters the same method for ever.',
  explanation: `Two mistakes end in \`SystemStackError\`:

- A method that is public on every object calls its own name on a receiver that has no such method, and finds itself
  where \`method_missing\` was expected. A top-level \`include\`, \`define_method\` or \`public def\` puts it there, and so does
  reopening \`Object\` or \`Kernel\`. A \`respond_to?\` test is no guard, since every object responds.
- \`method_missing\` calls, on \`self\` and whatever the data, a name that no ancestor, subclass or includer defines: a typo, a
  \`Kernel\` method in a \`BasicObject\`, or \`send(name)\` unchanged. Likewise \`respond_to_missing?\` asking \`respond_to?\` about
  the same name.

Silent when the method is private and not called through \`send\`; when the receiver has the method, or is of unknown class;
when \`method_missing\` answers that name or defines it first; and when a guard ends the loop.`,
  examples: {
    wrong: `class Form
  def initialize(fields)
    @fields = fields
  end

  def method_missing(name, *) = fields.fetch(name) { super }
  def respond_to_missing?(name, *) = @fields.key?(name)
end
`,
    right: `class Form
  def initialize(fields)
    @fields = fields
  end

  def method_missing(name, *) = @fields.fetch(name) { super }
  def respond_to_missing?(name, *) = @fields.key?(name)
end
`,
  },
  *check({ file }) {
    for (const loop of loopsIn(file)) {
      const { call, path, mixin } = loop;
      const labels = path.map(({ owner, name }) => owner.label(name));
      const steps = [
        ...labels,
        loop.kind === 'everywhere'
          ? `${loop.receiver!.subject.instanceOf?.name ?? loop.receiver!.subject.name} receives ${call.at.name}`
          : call.at.name,
        labels[0],
      ];
      yield {
        at: call.at,
        message: `This overflows the stack (${steps.join(' → ')}): ${explain(loop)}`,
        related: [
          ...path.flatMap((entry, index) => placeOf(entry, `${labels[index]} is defined here`)),
          ...placeOf(mixin, `${mixin?.module.name} is put under every object here`),
        ],
      };
    }
  },
};

function explain({ kind, call: { at }, path: [method], mixin }: Loop): string {
  if (kind === 'everywhere') {
    const remedy = mixin
      ? `Use \`extend\` for ${mixin.module.name}, or make the method private.`
      : 'Make it private, or move it into a module.';
    return `\`${at.name}\` is on every object, so the call finds it again and never reaches \`method_missing\`. ${remedy}`;
  }
  if (kind === 'same-name')
    return `\`${at.name}\` passes the same name back to \`${method.name}\`. Call \`super\`, or ask another object.`;
  const hint = method.scope.file.project.namespaces.named('Kernel').builtinSide!.methods.has(at.name)
    ? `Write \`::Kernel.${at.name}\`.`
    : 'Correct the name, or define it.';
  return `\`${at.name}\` is not defined here, so it calls \`method_missing\` again. ${hint}`;
}
