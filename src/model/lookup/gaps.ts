import { knownModules } from '../../libraries/vocabulary.ts';
import type { Gap, MacroCall, Namespace } from '../graph/namespace.ts';
import { chainOf } from './ancestors.ts';
import { maySetByComputedName } from './gap-names.ts';
import { macroCallGapsOf } from './macro-call-gaps.ts';
import { memoized } from './memo.ts';
import { isForeign } from './origins.ts';
import { isInOwnFile } from './own-files.ts';
import { isCore } from './presence.ts';
import { documentOf, openedBy, type Project } from './project.ts';

/** `source` is the gap in a macro that this one stands for, in a class that has the macro. */
export interface DerivedGap extends Gap {
  readonly source?: Gap;
}

/** The gaps that its own statements leave, and those that follow from what extends it. */
export function gapsOf(namespace: Namespace, project: Project): readonly DerivedGap[] {
  if (!project.needsProof) return namespace.gaps;
  const cache = project.once(newCache);
  const known = cache.get(namespace);
  if (known) return known;
  const module = namespace.form === 'singleton' ? namespace.origin! : namespace;
  const isModule = module.form === 'named' || module.form === 'anonymous';
  const derived = isModule && !isCore(module, project) ? [...macroGaps(namespace, module, project)] : [];
  // `class << self` is a class body too, with macros of its own.
  if (module !== namespace && namespace.existingSingleton) derived.push(...macroGaps(namespace, namespace, project));
  derived.push(...unorderedLibraries(namespace, project), ...computedOriginsOf(module, project));
  const gaps = derived.length > 0 ? [...namespace.gaps, ...derived] : namespace.gaps;
  cache.set(namespace, gaps);
  return gaps;
}

const computedOriginsOf = memoized(computedOrigins);

function newCache(): Map<Namespace, readonly Gap[]> {
  return new Map();
}

/** The calls that may set a constant of this name on a target that cannot be told. */
export function blindSettersOf(name: string, project: Project): readonly Gap[] {
  // While the graph grows, no list of its gaps can be kept.
  return project.needsProof ? knownBlindSettersOf(name, project) : findBlindSetters(name, project);
}

const knownBlindSettersOf = memoized(findBlindSetters);

function findBlindSetters(name: string, { graph }: Project): Gap[] {
  return graph.anywhere.gaps.filter((gap) => maySetByComputedName(gap, name));
}

/** Beside `const_set("Json#{name}", ...)`, a bare `class JsonList` may only reopen what that makes. */
export function computedOrigins(module: Namespace, project: Project): Gap[] {
  const { origin, definitions, inheritances } = module;
  if (!origin || module.form !== 'named' || inheritances.length > 0) return [];
  const maySetIt = (gap: Gap): boolean => gap.hides === 'constants' && maySetByComputedName(gap, module.lastName);
  const setter =
    origin.gaps.find(maySetIt) ??
    blindSettersOf(module.lastName, project).find(
      (gap) => maySetIt(gap) && gap.scope.closest((scope) => openedBy(scope) === origin) && !isInReplayedLambda(gap),
    );
  if (!setter || definitions.some(isInOwnFile)) return [];
  const { scope, at } = setter;
  return [{ scope, at, hides: 'ancestors', reason: `${module.name} may be set under a computed name` }];
}

/** The names that it sets are those of its replays. */
function isInReplayedLambda({ scope }: Gap): boolean {
  const replayed = [...documentOf(scope.file).replays.keys()].flatMap(({ replay }) =>
    replay!.isMacro ? replay!.hook : [],
  );
  return replayed.some((body) => body.fact.is === 'block' && body.file === scope.file && scope.isWithin(body));
}

/** Where a library's module stands among the others depends on when it is first required, which is not followed. */
function unorderedLibraries(namespace: Namespace, project: Project): Gap[] {
  if (!isCore(namespace, project)) return [];
  const [site, more] = (namespace.builtinSide?.includes ?? [])
    .filter(({ core }) => core === 0)
    .flatMap((mixin) => project.dependencies.requiresOf(mixin).find(({ scope }) => scope.timing !== 'later') ?? []);
  const other = more ?? namespace.mixins.find(({ kind }) => kind === 'include');
  if (!site || !other) return [];
  const reason = `the order of the modules in ${namespace.name} depends on when libraries load`;
  return [{ scope: other.scope, at: other.at, reason, hides: 'ancestors', names: [] }];
}

/** A module's methods that define things on `self` may be called on whatever it extends. */
function* macroGaps(namespace: Namespace, module: Namespace, project: Project): Iterable<DerivedGap> {
  if (!module.existingSingleton && !module.instanceOf) return;
  const isOnSingleton = namespace !== module;
  const itself = runsItsOwnMacros(module) ? [{ namespace: module, mixin: undefined }] : [];
  for (const { namespace: extension, mixin } of [
    ...itself,
    ...chainOf(module.singleton, project.programs.everything),
  ]) {
    if (extension.form === 'singleton' && extension !== module.singleton) return;
    const through = isOnSingleton ? extension.existingProxy?.existingSingleton : extension.existingProxy;
    const site = mixin ?? module.subject.definitions[0];
    if (!through || !site || isCore(extension, project) || knownModules.has(extension.name)) continue;
    // What is mixed into `Module` or `Object` reaches every module, and so counts only where its body calls it.
    const isCalled = ({ method }: MacroCall): boolean => extension.methods.has(method);
    if (project.once(ancestorsOfModule).has(extension) && !module.subject.macroCalls.some(isCalled)) continue;
    const reason = `the methods of ${extension.name} may add to ${module.name}`;
    for (const gap of gapsThrough(through, project)) yield { ...gap, scope: site.scope, at: site.at, reason };
  }
}

/** `module_function` puts a module's methods on the module itself, as `extend self` does. */
export function runsItsOwnMacros({ existingProxy, existingSingleton }: Namespace): boolean {
  if (!existingProxy || !existingSingleton) return false;
  return [...existingSingleton.methods.values()].some((entries) => entries.some((entry) => entry.isModuleFunction));
}

function ancestorsOfModule({ graph, programs }: Project): Set<Namespace> {
  return new Set(chainOf(graph.named('Module'), programs.everything).map(({ namespace }) => namespace));
}

type Opening = Omit<DerivedGap, 'scope' | 'at' | 'reason'>;

const openings = new WeakMap<Namespace, readonly Opening[]>();

/** All that a proxy has, as gaps in the class that it stands for. */
function gapsThrough(proxy: Namespace, project: Project): readonly Opening[] {
  let gaps = openings.get(proxy);
  if (gaps) return gaps;
  const chain = chainOf(proxy, project.programs.everything).map(({ namespace }) => namespace);
  // A singleton class's chain goes on to `Module`, which adds nothing.
  const end = chain.findIndex(({ name }) => name === 'Module');
  const parts = end < 0 ? chain : chain.slice(0, end);
  const has = (table: 'methods' | 'constants'): Opening[] => {
    const names = new Set(
      parts.flatMap((part) => [
        ...part[table].keys(),
        ...(table === 'methods' ? (part.builtinSide?.methods.keys() ?? []) : (part.builtin?.constants.keys() ?? [])),
      ]),
    );
    return names.size > 0 ? [{ hides: table, names: [...names] }] : [];
  };
  const mixins: Opening[] = parts.some((part) => isForeign(part, project))
    ? [{ hides: 'ancestors' }]
    : proxy.mixins.length > 0
      ? [{ hides: 'ancestors', names: [] }]
      : [];
  const own = parts
    .flatMap((part) => part.gaps)
    .map((source): Opening => {
      const { hides, names, isRemote, does } = source;
      return { hides, names, isRemote, source, does: does === 'visibility' ? does : undefined };
    });
  openings.set(proxy, (gaps = [...has('methods'), ...has('constants'), ...mixins, ...own]));
  return gaps;
}

/** Those, and the gaps that follow from the macros which it calls or is handed to. */
export function allGapsOf(namespace: Namespace, project: Project): readonly DerivedGap[] {
  return project.needsProof ? [...gapsOf(namespace, project), ...macroCallGapsOf(namespace, project)] : namespace.gaps;
}
