import type { Problem, Rule } from '../src/engine/rule.ts';
import { placeOf } from '../src/engine/wording.ts';
import { likely } from '../src/model/answer.ts';
import { receiverOfCall } from '../src/model/contexts.ts';
import { chainOf } from '../src/model/lookup/ancestors.ts';
import { lookupMethod, type Method } from '../src/model/lookup/methods.ts';
import type { Project } from '../src/model/project.ts';
import {
  accepts,
  bodyOf,
  callsIn,
  fallbackOf,
  mayCallPrivate,
  mayHaveField,
  type CallSite,
} from '../src/model/queries/calls.ts';
import { isReached } from '../src/model/queries/conditions.ts';
import { loopsIn } from '../src/model/queries/recursion.ts';

export const methodMissingShadowed: Rule = {
  id: 'method-missing-shadowed',
  severity: 'warning',
  summary: 'A call meant for `method_missing` is caught by a method that the project put on `Object`.',
  explanation: `\`method_missing\` only sees names that nothing defines. A top-level method, or one of a module included at the top level,
is defined on every object, so it answers in place of an \`OpenStruct\` field, a DSL word or a proxied call. A private one
does so only when the receiver is \`self\` or absent.

Silent for \`BasicObject\` and \`Delegator\` receivers, on a field that may have been set, inside \`method_missing\` itself, and on
a call without a receiver that plainly wants the helper.`,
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
  *check({ file, project }) {
    const names = project.once(namesOnObject);
    for (const call of names.size > 0 ? file.uses().calls : []) {
      const problem = names.has(call.name) ? shadowing({ scope: file.scopes.get(call.scope), at: call }) : undefined;
      if (problem && !loopsIn(file).some(({ call: { at } }) => at.start === call.start && at.end === call.end))
        yield problem;
    }
  },
};

/** The methods that the project, and not Ruby or a gem, brings to every object. */
function namesOnObject({ namespaces, programs }: Project): Set<string> {
  const links = chainOf(namespaces.object, programs.everything);
  const names = links.flatMap(({ namespace: { methods, builtinSide }, mixin }) => {
    const own = [...methods.values()]
      .flat()
      .filter(({ is, scope }) => is === 'defined' && (mixin?.scope ?? scope).file.gem === undefined);
    const included = mixin && mixin.scope.file.gem === undefined ? [...(builtinSide?.methods.keys() ?? [])] : [];
    return [...own.map(({ name }) => name), ...included];
  });
  const isRubys = (name: string): boolean =>
    links.some(({ namespace, mixin }) => !mixin && namespace.builtinSide?.methods.get(name)?.core);
  return new Set(names.filter((name) => !isRubys(name)));
}

function shadowing(site: CallSite): Problem | undefined {
  const { at: call, scope } = site;
  const { program, project } = scope.file;
  const { object } = project.namespaces;
  const isUniversal = ({ owner }: Method): boolean =>
    chainOf(object, program).some(({ namespace }) => namespace === owner);
  const receiver = receiverOfCall(call, scope);
  const fallback = receiver && fallbackOf(receiver.type, program);
  const method =
    fallback && !isUniversal(fallback) ? likely(lookupMethod(receiver.type, call.name, { program })) : undefined;
  if (!method || !isUniversal(method) || (method.visibility !== 'public' && !mayCallPrivate(call))) return undefined;
  if (isInsideHook(site) || wantsHelper(site, fallback!) || mayHaveField(receiver!, call.name, program))
    return undefined;
  const target = fallback!.owner.label('method_missing');
  return {
    at: call,
    message: `\`${call.name}\` never reaches ${target}: ${method.owner.label(call.name)} is on every object, and answers first. Move that method off Object, or rename it.`,
    related: [
      ...placeOf(method.entry, `${method.owner.label(call.name)} is defined here`),
      ...placeOf(fallback!.entry, `${target} is defined here`),
    ],
  };
}

function isInsideHook({ scope: { frame } }: CallSite): boolean {
  return frame.fact.is === 'def' && (frame.fact.name === 'method_missing' || frame.fact.name === 'respond_to_missing?');
}

function wantsHelper({ at: call, scope }: CallSite, fallback: Method): boolean {
  const body = bodyOf(fallback.entry);
  const supers = body ? callsIn(body).filter(({ at }) => at.name === 'super') : [];
  const isTurnedAway = supers.some((site) => isReached(site, { body: body!, name: call.name }) && site.scope !== body);
  if (
    isTurnedAway ||
    accepts(fallback, call.argumentCount === undefined ? undefined : call.argumentCount + 1) === false
  )
    return true;
  if (call.receiver) return false;
  // In the class's own methods, dynamic attributes take no arguments. In a DSL block, the words are statements.
  const dsl = scope.closest((each) => each === each.frame || each.block?.context === 'instance-eval')!;
  if (!dsl.block) return call.argumentCount !== 0;
  return callsIn(dsl).some(({ at }) => at.start < call.start && call.end <= at.end);
}
