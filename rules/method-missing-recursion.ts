import { objectOf, placeOf } from '../src/engine/wording.ts';
import { targetOfMissingMethods } from '../src/libraries/active-support.ts';
import {
  documentOf,
  endOf,
  fallbackOf,
  helpersOn,
  isCall,
  isLeftToUsers,
  isTopLevel,
  loopsIn,
  METHOD_MISSING,
  MissingHook,
  nearestSlip,
  projectOf,
  type HookLoop,
  type Loop,
  type MethodEntry,
  type ObjectLoop,
  type ProjectFile,
} from '../src/model/index.ts';
import type { Problem, Rule } from '../src/rule.ts';

export const methodMissingRecursion: Rule = {
  id: 'method-missing-recursion',
  severity: 'error',
  summary: 'A call that should end in `method_missing`, or is made from it, enters the same method for ever.',
  explanation: `Two mistakes end in \`SystemStackError\`:

- A method that is public on every object calls its own name on a receiver that has no such method, and finds itself
  where \`method_missing\` was expected. A top-level \`include\`, \`define_method\` or \`public def\` puts it there, and so does
  reopening \`Object\` or \`Kernel\`. A \`respond_to?\` test is no guard, since every object responds.
- \`method_missing\` calls, on \`self\` and whatever the data, a name that no ancestor, subclass or includer defines: a typo, a
  \`Kernel\` method in a \`BasicObject\`, \`send(name)\` unchanged, or the target of \`delegate_missing_to\`. Likewise \`respond_to_missing?\` asking \`respond_to?\` about
  the same name.

The call may stand in a helper. Tests of the name, of the number of arguments and of the block are worked out, so \`return super unless name.end_with?("?")\` ends the
loop only for a name that it turns away. A slip that occurs nowhere else is taken to be no object's method and no table's key.

Silent when the method is private and not called through \`send\`; when the receiver has the method, or is of unknown class;
when \`method_missing\` answers that name or defines it first; when a guard may end the loop, as any test of data may; and
where the class has an unknown ancestor, or may get that name from a macro.`,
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
  check: ({ file }) => [...loopsIn(file).map(problemFor), ...missingTargetsIn(file)],
};

/** A macro's `method_missing` has no body to follow, and first calls the method that the macro was given. */
function missingTargetsIn(file: ProjectFile): Problem[] {
  return documentOf(file).methods.flatMap((entry) => {
    const { at, scope, owner } = entry;
    const target =
      entry.name === METHOD_MISSING && scope.file === file && isCall(at) ? targetOfMissingMethods(at) : undefined;
    const hook = target === undefined ? undefined : new MissingHook(entry, scope);
    if (!target || !hook?.types.length || !hook.lacks(target) || isLeftToUsers({ type: owner, isExact: false }, scope))
      return [];
    const cause = `\`${target}\` is not defined, so asking it for a missing method calls \`method_missing\` again.`;
    const steps = [labelOf(entry), target, labelOf(entry)].join(' → ');
    return {
      at,
      message: `This overflows the stack (${steps}): ${cause} Define it, or name the variable \`@${target}\`.`,
    };
  });
}

function problemFor(loop: Loop): Problem {
  const { at } = endOf(loop.trail);
  const isOnEveryObject = loop.kind === 'every-object';
  const start = isOnEveryObject ? loop.entry : loop.hook.entry;
  const methods = [start, ...helpersOn(loop.trail)];
  const reentry = isOnEveryObject ? `${at.name} on ${objectOf(loop.receiver)}` : at.name;
  const steps = [...methods.map(labelOf), reentry, labelOf(start)];
  const mixin = isOnEveryObject ? loop.mixin : undefined;
  return {
    at,
    message: `This overflows the stack (${steps.join(' → ')}): ${isOnEveryObject ? explainObjectLoop(loop) : explainHookLoop(loop)}`,
    related: [
      ...methods.flatMap((method) => placeOf(method, `${labelOf(method)} is defined here`)),
      ...placeOf(mixin, `${mixin?.module.name} is put under every object here`),
    ],
  };
}

function explainObjectLoop({ entry, trail, receiver, mixin, program }: ObjectLoop): string {
  const fallback = fallbackOf(receiver, program);
  const expected = fallback ? `before ${fallback.owner.label(fallback.name)}` : 'where a NoMethodError was due';
  const cause = `\`${entry.name}\` is on every object, so the call finds it again ${expected}.`;
  if (endOf(trail).at.via === 'send') return `${cause} Keep it private, and call it with \`public_send\`.`;
  const isByTopLevelInclude = mixin && isTopLevel(mixin.scope);
  return `${cause} Make it private, or ${isByTopLevelInclude ? `write \`extend ${mixin.module.name}\` in place of the include` : 'take it off Object'}.`;
}

function explainHookLoop({ kind, hook, trail }: HookLoop): string {
  const { name } = endOf(trail).at;
  if (kind === 'same-name') {
    return `\`${name}\` hands a name that is still missing back to \`${hook.entry.name}\`. Call \`super\`, or ask another object.`;
  }
  const again = 'so this calls `method_missing` again.';
  if (hook.methodFor(name)) return `\`${name}\` is private, ${again} Call it without \`public_send\`.`;
  const kernel = projectOf(hook.body.file).graph.named('Kernel').builtinSide?.methods.get(name);
  if (kernel?.core && kernel.visibility === 'private') {
    return `this object lacks Kernel's \`${name}\`, ${again} Write \`::Kernel.${name}\`.`;
  }
  if (kernel?.core) {
    return `${hook.isBasicObject ? 'a BasicObject' : 'this object'} has no \`${name}\`, ${again} Define it, or do without it.`;
  }
  const other = hook.methodOnOtherSide(name);
  if (other?.owner.form === 'singleton') {
    return `${other.owner.label(name)} is a method of the class, ${again} Write \`self.class.${name}\`.`;
  }
  if (other && hook.entry.owner.form === 'singleton') {
    return `${other.owner.label(name)} is an instance method, ${again} Define it as \`self.${name}\`.`;
  }
  const isVariable = hook.body.file.uses().ivarAssignments.some((each) => each.name === `@${name}`);
  const meant = isVariable
    ? `@${name}`
    : nearestSlip(
        name,
        hook.methods().map((method) => method.name),
      );
  return `\`${name}\` is not defined, ${again} ${meant ? `Did you mean \`${meant}\`?` : 'Correct the name, or define it.'}`;
}

function labelOf({ owner, name }: MethodEntry): string {
  return owner.label(name);
}
