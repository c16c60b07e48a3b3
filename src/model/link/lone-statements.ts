// A lone statement means the same on the finished graph as at its own time, and nothing that was linked later felt it.
import type { CallStatement } from '../../facts/file-facts.ts';
import type { NamespaceFact } from '../../facts/scope-fact.ts';
import type { Value } from '../../facts/value.ts';
import { HOOK_METHODS } from '../../libraries/ruby/reflection.ts';
import { knownModules } from '../../libraries/vocabulary.ts';
import { lettersOf } from '../../libraries/words/inflection.ts';
import type { Definition, MethodEntry, Mixin, Namespace } from '../graph/namespace.ts';
import { nestingOf } from '../inference/contexts.ts';
import { namespaceAt, stepsOf } from '../inference/paths.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { certain } from '../lookup/answer.ts';
import { classMethodsNameOf } from '../lookup/hooks.ts';
import { kindOf } from '../lookup/origins.ts';
import { documentOf, openedBy, programOf, projectOf, type Program } from '../lookup/project.ts';
import type { Scope } from '../scopes/scope.ts';
import { alwaysRuns } from '../scopes/site.ts';

/** Whether nothing had the name of a new class, looked for it, or expects it of the file. */
export function isUnclaimed(fact: NamespaceFact, scope: Scope): boolean {
  const { file } = scope;
  const { graph } = projectOf(file);
  const { past, missingConstants } = graph.history!.questions;
  const owner = scope.parent ? openedBy(scope) : graph.object;
  if (fact.name.is !== 'constant' || owner?.form !== 'named' || !file.hasTopLevel) return false;
  const { path: name } = fact.name;
  const isTaken =
    graph.constantsNamed.has(name) ||
    [owner, graph.object].some(({ builtin }) => builtin?.constants.has(name)) ||
    !!(graph.existing(owner.pathOf(name)) ?? graph.existingPlaceholder(owner.pathOf(name)));
  const isExpected =
    missingConstants.has(name) ||
    !!past.get(owner)?.has(name) ||
    lettersOf(file.path).includes(lettersOf(name)) ||
    [...knownModules.values()].some(({ concernClassMethods }) => concernClassMethods === name);
  return !isTaken && !isExpected && alwaysRuns({ scope, at: fact });
}

/** For a class that `isUnclaimed`, and whose statement ran at this time. */
export function isLoneClass({ fact, scope, namespace, superclass }: Definition, time: number): boolean {
  const written = fact!.superclass;
  if (!written || !superclass) return !written;
  const program = programOf(scope.file);
  if (written.is !== 'constant' || program.project.surveyedSuperclasses.has(written.path.replace(/^::/, '')))
    return false;
  return (
    wasKnownAs(superclass, written, scope, time, namespace) &&
    kindOf(superclass, program) === 'class' &&
    !hasHook(superclass, program, (name) => name === 'inherited')
  );
}

/** For one that an edit has added, or is about to take out. */
export function isLoneInclude(mixin: Mixin): boolean {
  const { scope, at, target, module, sequence } = mixin;
  const program = programOf(scope.file);
  const isOrdinary =
    mixin.isCertain && alwaysRuns(mixin) && target.form === 'named' && !target.builtin && target.mixins.includes(mixin);
  if (!isOrdinary || scope.table.replay || target.singleton.methods.has('include')) return false;
  const written = (at as CallStatement).args[0]!;
  const time = documentOf(scope.file).timesBefore.findLast((each) => each < sequence)!;
  const parts = chainOf(module, program).map(({ namespace }) => namespace);
  return (
    wasKnownAs(module, written, scope, time) &&
    !hasHook(module, program, (name) => name !== 'inherited') &&
    parts.every((part) => isInert(part, time, program) && !isFelt(part, mixin, program)) &&
    !decidesLateIncludes(mixin)
  );
}

/** Whether the path named the namespace by then, through no ancestor, and with every file of that begun. */
function wasKnownAs(namespace: Namespace, value: Value, scope: Scope, time: number, without?: Namespace): boolean {
  if (value.is !== 'constant' || namespace.form !== 'named') return false;
  const { graph } = projectOf(scope.file);
  const nesting = nestingOf(scope);
  const isDirect = stepsOf(value.path, nesting, { program: programOf(scope.file), without }).every((step) => {
    const { name, within, answer } = step;
    const constant = certain(answer);
    const owners = within ? [within] : [...nesting, graph.object];
    const namesakes = graph.constantsNamed.get(name) ?? [];
    // Until a stored `include` has come or gone, an ancestor may hold a name that the top level has too.
    const mayBeInherited = !within && constant?.owner === graph.object && nesting.length > 0;
    return (
      !!constant &&
      owners.includes(constant.owner) &&
      namesakes.every(({ order, is, owner }) =>
        owners.includes(owner)
          ? order! < time && (is === 'namespace' || is === 'autoload')
          : !mayBeInherited || !wasAncestor(owner, nesting[0]!, scope),
      )
    );
  });
  const hasBegun = ({ by, scope: { file }, order }: Definition): boolean =>
    by !== 'call' && order! < time && (by === 'folder' || documentOf(file).begunAt < time);
  const isLinked = !!namespace.builtin?.core || namespace.definitions.every(hasBegun);
  return isDirect && isLinked && certain(namespaceAt(value.path, { scope, at: value }, without)) === namespace;
}

function wasAncestor(owner: Namespace, heir: Namespace, { file }: Scope): boolean {
  return chainOf(heir, programOf(file)).some(({ namespace }) => namespace === owner);
}

/** One without statements has no effect, but another that it hides or hands over to may have. */
function hasHook(module: Namespace, program: Program, counts: (name: string) => boolean): boolean {
  const names = [...HOOK_METHODS].filter(counts);
  const hasStatements = ({ file, id }: Scope): boolean =>
    file.outline.statements.some(({ scope }) => file.scopes.get(scope).isWithin(file.scopes.get(id)));
  const matters = ({ name, body, owner }: MethodEntry): boolean =>
    typeof body === 'object' && (hasStatements(body) || (name.endsWith('_features') && owner.name !== 'Module'));
  return (
    module.hookBlocks.length > 0 ||
    chainOf(module.singleton, program).some(({ namespace: { methods } }) =>
      names.some((name) => methods.get(name)?.some(matters)),
    )
  );
}

/** Whether the module is complete by then, and brings only its methods and constants. */
function isInert(module: Namespace, time: number, program: Program): boolean {
  const { methods, mixins, builtin, name } = module;
  const hasHookMethod = (hook: string): boolean => methods.has(hook) || !!builtin?.singleton.methods.has(hook);
  return (
    module.form === 'named' &&
    !module.hasRivalKinds &&
    !knownModules.has(name) &&
    !program.project.graph.history!.questions.ancestors.has(name) &&
    classMethodsNameOf(module, program) === undefined &&
    ![...HOOK_METHODS].some(hasHookMethod) &&
    mixins.every(({ sequence }) => sequence < time)
  );
}

/** A search feels a module if it goes past the target, or past a descendant that mixes the same module in later. */
function isFelt(module: Namespace, { target, sequence }: Mixin, program: Program): boolean {
  const { past } = program.project.graph.history!.questions;
  const { methods, constants, builtin } = module;
  const isBrought = (name: string): boolean =>
    methods.has(name) || constants.has(name) || !!builtin?.instance.methods.has(name) || !!builtin?.constants.has(name);
  const wasAskedOf = (namespace: Namespace): boolean => [...(past.get(namespace) ?? [])].some(isBrought);
  const mayDescend = (other: Namespace): boolean =>
    kindOf(other, program) !== 'class' || chainOf(other, program).some(({ namespace }) => namespace === target);
  const others = module.mixedInto.filter((each) => each.sequence > sequence).map((each) => each.target);
  return wasAskedOf(target) || others.some((other) => wasAskedOf(other) && mayDescend(other));
}

/** Whether a module that is in use already gets a later `include` for sure depends on who has had that one before. */
function decidesLateIncludes({ module: { mixedInto }, sequence }: Mixin): boolean {
  const isLate = (each: Mixin): boolean => each.sequence > sequence && each.target.mixedInto.length > 0;
  return !mixedInto.some((each) => each.sequence < sequence) && mixedInto.some(isLate);
}
