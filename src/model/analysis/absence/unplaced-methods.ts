import type { Value } from '../../../facts/value.ts';
import { FRAMEWORK_GEMS } from '../../../libraries/conventions.ts';
import { MIXIN_CALLS } from '../../../libraries/ruby/reflection.ts';
import type { Gap, Mixin, Namespace } from '../../graph/namespace.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { matchesName } from '../../lookup/gap-names.ts';
import { memoized } from '../../lookup/memo.ts';
import { kindOf } from '../../lookup/origins.ts';
import { isCore } from '../../lookup/presence.ts';
import type { Project } from '../../lookup/project.ts';
import { isUniversal } from '../../lookup/universal.ts';
import { hasUnknownTarget } from '../../lookup/unknown-targets.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Site } from '../../scopes/scope.ts';
import { isDescribed, type Lineage, type Reason } from './lineage.ts';
import { relatedFiles } from './macro-calls.ts';

/**
 * What the project defines on a target that cannot be told may be anywhere, though a test's concerns only tests. What
 * a gem defines so reaches only a class that has to do with that gem, or a framework's class, to which any gem may add.
 */
export function doubtFromUnknownTargets(name: string, lineage: Lineage): Reason {
  const { graph, programs } = lineage.project;
  const named = graph.methodsNamed.get(name)?.filter((entry) => hasUnknownTarget(entry, programs.everything)) ?? [];
  const entries = [...named, ...lineage.project.once(patternsOnUnknownTargets).filter((gap) => matchesName(gap, name))];
  if (entries.length === 0) return undefined;
  const related = [...relatedFiles(lineage)];
  const reaches = ({ scope: { file } }: Site): boolean => {
    if (file.gem === undefined) return file.role !== 'test' || related.some((each) => each.suite !== undefined);
    return lineage.framework ? !isDescribed(file, lineage) : related.some(({ gem }) => gem === file.gem);
  };
  return entries.some(reaches) ? `\`${name}\` is also defined on a target that cannot be told` : undefined;
}

/** What a module function adds to `self` is recorded for the module's instances, and the module itself is one. */
export function doubtFromModuleFunctions(name: string, { type, side, project }: Lineage): Reason {
  const { subject } = type;
  if (side !== 'singleton') return undefined;
  const isInFunction = ({ scope: { frame } }: Site): boolean =>
    frame.fact.is === 'def' && !!type.methods.get(frame.fact.name)?.some((entry) => entry.isModuleFunction);
  const hasIt = ({ module }: Mixin): boolean =>
    chainOf(module, project.programs.everything).some(({ namespace }) => namespace.methods.has(name));
  const site =
    subject.methods.get(name)?.find(isInFunction) ??
    subject.mixins.filter(isInFunction).find(hasIt) ??
    subject.gaps.filter(isInFunction).find((gap) => gap.hides === 'methods' && matchesName(gap, name) !== false);
  return site && `a function of ${subject.name} may define it`;
}

/** Whether a test defines the method on an object that cannot be told. */
export function isDefinedBlindlyBy(file: ProjectFile, name: string, { graph, programs }: Project): boolean {
  const entries = graph.methodsNamed.get(name) ?? [];
  return entries.some((entry) => entry.scope.file === file && hasUnknownTarget(entry, programs.everything));
}

/**
 * A gem may pick modules by its settings and mix them into its own classes, as plugins, or into a class that the same
 * file names, as matchers go into a test case. That class may then have the methods of any of the gem's modules.
 */
export function doubtFromInjectedModules(name: string, lineage: Lineage): Reason {
  const { project, ancestors, otherSide } = lineage;
  const gems = (project.graph.methodsNamed.get(name) ?? []).flatMap(({ owner, scope: { file } }) => {
    const isInModule =
      file.gem !== undefined &&
      !FRAMEWORK_GEMS.has(file.gem) &&
      kindOf(owner, project.programs.everything) === 'module';
    return isInModule ? file.gem! : [];
  });
  const own = [...ancestors, ...otherSide].filter((each) => !isUniversal(each, project) && !isCore(each, project));
  const isTarget = ({ subject }: Namespace, gem: string): boolean => {
    const paths = injectionTargetsOf(gem, project);
    return !!paths && (paths.has(subject.name) || subject.definitions.some(({ scope }) => scope.file.gem === gem));
  };
  const injector = gems.find((gem) => own.some((each) => isTarget(each, gem)));
  return injector && `${injector} mixes modules that cannot be told into an ancestor`;
}

/** The paths that a gem names in the files where it mixes in a computed module; undefined if it does that nowhere. */
const injectionTargetsOf = memoized((gem: string, { codebase }) => {
  const isComputed = ({ is }: Value): boolean => is !== 'constant' && is !== 'self';
  const injects = (file: ProjectFile): boolean =>
    file.callsOf(...MIXIN_CALLS).some(({ args }) => args.some(isComputed));
  const files = codebase.filesOf(gem).filter(injects);
  const paths = files.flatMap((file) => file.uses().references.map(({ path }) => path.replace(/^::/, '')));
  return files.length > 0 ? new Set(paths) : undefined;
});

/** The computed names that have words of their own, in the modules that are mixed into such a target. */
function patternsOnUnknownTargets({ graph: { anywhere }, programs }: Project): Gap[] {
  const mixins = [...anywhere.mixins, ...anywhere.singleton.mixins];
  const modules = new Set(
    mixins.flatMap(({ module }) => chainOf(module, programs.everything).map((link) => link.namespace)),
  );
  const hasWords = ({ names, hides }: Gap): boolean =>
    hides === 'methods' && !!names?.every((each) => /\w{3}/.test(each));
  return [anywhere, ...modules].flatMap(({ gaps }) => gaps.filter(hasWords));
}
