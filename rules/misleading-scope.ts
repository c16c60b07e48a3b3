import type { Problem, Rule } from '../src/engine/rule.ts';
import { listOf, placeOf } from '../src/engine/wording.ts';
import type { CallStatement } from '../src/facts/file-facts.ts';
import { isCore } from '../src/model/lookup/standing.ts';
import type { Namespace } from '../src/model/namespace.ts';
import type { ProjectFile } from '../src/model/project.ts';
import { moduleNamedBy } from '../src/model/receivers.ts';
import type { Scope } from '../src/model/scope.ts';

const PATCHING = ['include', 'prepend', 'extend', 'class_eval', 'module_eval', 'class_exec'];

export const misleadingScope: Rule = {
  id: 'misleading-scope',
  severity: 'warning',
  summary: "Something global is written in a namespace's body, as if that contained it.",
  explanation: `A \`class\` or \`module\` body contains the constants and methods that it defines, and nothing else. These act on the whole
program wherever they stand:

- \`include\`, \`prepend\`, \`extend\` or \`class_eval\` on a core class;
- reopening a core class, as in \`class ::Integer\`;
- a \`require\` of a project file whose constants all lie outside this namespace.

Silent inside methods and blocks, and on a \`require\` of a library.`,
  examples: {
    wrong: `module Recipes
  class ::Integer
    def cups = self * 240
  end
end
`,
    right: `module Recipes
  refine Integer do
    def cups = self * 240
  end
end
`,
  },
  *check({ file, project }) {
    for (const { fact, namespace, scope, at } of file.definitions) {
      const outer = fact?.name.is === 'constant' && fact.name.path.startsWith('::') ? bodyAround(scope) : undefined;
      if (outer && isCore(namespace, project)) yield global(at, namespace, outer);
    }
    for (const call of file.callsOf(...PATCHING)) {
      const scope = file.scopes.get(call.scope);
      const outer = call.receiver && bodyAround(scope);
      const target = outer && moduleNamedBy(call.receiver!, scope)?.subject;
      if (target && target !== outer && isCore(target, project)) yield global(call, target, outer);
    }
    for (const call of file.callsOf('require', 'require_relative')) yield* strayRequire(call, file);
  },
};

/** The class or module in whose body the scope stands, with no method or block between. */
function bodyAround(scope: Scope): Namespace | undefined {
  return scope.closest((each) => each === each.frame || !!each.block)!.opened;
}

function global(at: Problem['at'], target: Namespace, outer: Namespace): Problem {
  return {
    at,
    message: `This changes ${target.name} for the whole program, and not just inside ${outer.name}. Move it to the top level, or use a refinement.`,
  };
}

function* strayRequire(call: CallStatement, file: ProjectFile): Iterable<Problem> {
  const outer = bodyAround(file.scopes.get(call.scope));
  const target = outer && file.loads.find((load) => load.call === call)?.to;
  if (!target || target.gem !== undefined) return;
  const constants = target.constants.filter(({ is, at }) => (is === 'namespace' || is === 'value') && at.end > 0);
  const isInside = (namespace: Namespace | undefined): boolean =>
    !!namespace && (namespace === outer || isInside(namespace.origin));
  if (constants.length === 0 || constants.some(({ owner, namespace }) => isInside(namespace) || isInside(owner)))
    return;
  const innermost = constants.filter(
    ({ namespace }) => !constants.some((other) => other.owner === namespace && other.namespace),
  );
  const outermost = innermost.filter(({ owner }) => !innermost.some(({ namespace }) => namespace === owner));
  const names = [...new Set(outermost.map(({ owner, name }) => owner.pathOf(name)))];
  yield {
    at: call,
    message: `This defines ${listOf(names)}, and nothing inside ${outer.name}: a required file always starts at the top level. Move the \`${call.name}\` there.`,
    related: placeOf(outermost[0], `${names[0]} is defined here`),
  };
}
