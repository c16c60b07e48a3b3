import { literalText } from '../../facts/value.ts';
import { underscore } from '../../libraries/inflection.ts';
import {
  FRAMEWORK_GEMS,
  frameworkConstantsOf,
  isCommonConstantName,
  isFrameworkMacro,
  makesNoConstants,
} from '../../libraries/rails-api/framework-constants.ts';
import type { MacroCall, Namespace } from '../graph/namespace.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { causeOf } from '../scopes/site.ts';
import { chainOf } from './ancestors.ts';
import { isPartOfWordIn, isSpelledIn } from './constant-spelling.ts';
import { openedBy, type Project } from './project.ts';
import type { Doubt } from './search.ts';

const REMOTE = (): 'remote' => 'remote';

/** Of the macros that may define more than their caller spells: the project's own, and those that nothing read defines. */
export function unboundedMacroDoubtsOf({ macroCalls }: Namespace, project: Project): Doubt[] {
  return macroCalls.flatMap((call) => doubtOfMacro(call, project) ?? []);
}

/** A gem's macro may hand the class to a helper that sets a constant on it, as `attribute :address do` sets `Address`. */
export function gemMacroDoubtsOf({ macroCalls, name: owner }: Namespace, project: Project): Doubt[] {
  const calls = macroCalls.filter(({ scope }) => scope.file.gem === undefined);
  const holdsFor = (name: string): boolean =>
    calls.some(({ method, scope }) => {
      const files = project.graph.methodsNamed.get(method)?.map((entry) => entry.scope.file) ?? [];
      const others = files.filter(({ gem }) => gem !== undefined && !FRAMEWORK_GEMS.has(gem));
      if (others.length === 0 || !isSpelledIn(name, [scope.file])) return false;
      const isFrameworks =
        project.dependencies.usesFramework && makesNoConstants(method) && isUnderFramework(scope, project);
      return !isFrameworks && others.some((file) => hasComputingFile(file, project));
    });
  return calls.length > 0 ? [{ reason: `a gem's macro may add to ${owner}`, weigh: REMOTE, holdsFor }] : [];
}

/** The files whose words a library's macro may have been given, for the class that is asked or one of its ancestors. */
export function filesInstructing(asked: Namespace, project: Project): ProjectFile[] {
  const calls = chainOf(asked.subject, project.programs.everything).flatMap(({ namespace }) => namespace.macroCalls);
  const files = new Set(calls.flatMap((call) => (makesNoConstants(call.method) ? [] : causeOf(call).scope.file)));
  return [...files].filter(({ gem }) => gem === undefined);
}

function doubtOfMacro(call: MacroCall, project: Project): Doubt | undefined {
  const { graph, dependencies } = project;
  const { method, scope } = call;
  const files = graph.methodsNamed.get(method)?.map((entry) => entry.scope.file) ?? [];
  const blamed = { weigh: REMOTE, reason: `\`${method}\` may define constants`, site: call };
  if (files.some((file) => file.gem === undefined && computesConstants(file))) return blamed;
  const isAccountedFor =
    files.length > 0 || scope.file.gem !== undefined || dependencies.areRead || dependencies.areMostlyRead;
  const isWriter = method.endsWith('=');
  if (isAccountedFor || isWriter || (dependencies.usesFramework && isFrameworkMacro(method))) return undefined;
  if (!dependencies.usesFramework) return { ...blamed, isOfMissingGem: dependencies.areOpen };
  // As `translates` makes `Translation`, and `state :sleeping` makes `STATE_SLEEPING`.
  const holdsFor = (name: string, asked: Namespace): boolean => {
    const parts = underscore(name).split('_');
    const files = [scope.file, ...filesInstructing(asked, project)];
    return parts.length === 1 || isCommonConstantName(name) || parts.some((part) => isPartOfWordIn(part, files));
  };
  return { ...blamed, holdsFor, isOfMissingGem: true };
}

/** A string that is evaluated on `self` leaves a gap of its own. */
export function computesConstants(file: ProjectFile): boolean {
  return file.callsOf('const_set', 'class_eval', 'module_eval').some(({ name, receiver, args: [first] }) => {
    if (name === 'const_set') return literalText(first) === undefined;
    return first !== undefined && first.is !== 'definitions' && receiver !== undefined && receiver.is !== 'self';
  });
}

/** Whether the scope is in a class that descends from one of the framework's, whose macros are then the ones called. */
function isUnderFramework({ frame }: Scope, { programs }: Project): boolean {
  const opened = openedBy(frame);
  return !!opened && chainOf(opened, programs.everything).some(({ namespace }) => frameworkConstantsOf(namespace.name));
}

/** Whether any file of the same gem computes constants. */
function hasComputingFile({ gem, unit }: ProjectFile, { codebase }: Project): boolean {
  const files = unit ? codebase.filesMatching(`${unit.folder}/`, () => true) : [];
  return files.some((file) => file.gem === gem && computesConstants(file));
}
