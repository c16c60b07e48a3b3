import { literalText } from '../../facts/value.ts';
import { underscore } from '../../libraries/words/inflection.ts';
import {
  FRAMEWORK_GEMS,
  isCommonConstantName,
  isFrameworkMacro,
  makesNoConstants,
} from '../../libraries/conventions.ts';
import { knownModules } from '../../libraries/vocabulary.ts';
import type { MacroCall, Namespace } from '../graph/namespace.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { causeOf } from '../scopes/site.ts';
import { chainOf } from './ancestors.ts';
import { holdersOf, isMixable } from './constant-holders.ts';
import { isPartOfWordIn, isSpelledIn } from './constant-spelling.ts';
import { targetOfMacro } from './methods.ts';
import type { Project } from './project.ts';
import type { Doubt } from './search.ts';

const STEM_LENGTH = 7;
const REMOTE = (): 'remote' => 'remote';

/** Of macros that may define more than their caller spells: the project's own, and those that were not read. */
export function unboundedMacroDoubtsOf({ macroCalls }: Namespace, project: Project): Doubt[] {
  return macroCalls.flatMap((call) => doubtOfMacro(call, project) ?? []);
}

/**
 * A gem's macro may hand the class to a helper that mixes one of the gem's modules into it, or sets a constant on
 * it, as `attribute :address do` sets `Address`.
 */
export function gemMacroDoubtsOf({ macroCalls, name: owner }: Namespace, project: Project): Doubt[] {
  const calls = macroCalls.filter(({ scope }) => scope.file.gem === undefined);
  const someFile = (test: (file: ProjectFile, call: MacroCall) => boolean): boolean =>
    calls.some((call) => gemFilesDefining(call, project).some((file) => test(file, call)));
  const mayMixIn = (name: string): boolean => {
    const mixins = holdersOf(name, project).filter(isMixable);
    const gems = mixins.flatMap(({ definitions }) => definitions[0]!.scope.file.gem ?? []);
    return gems.length > 0 && someFile((file) => gems.some((gem) => gem.startsWith(file.gem!)));
  };
  const maySet = (name: string): boolean =>
    someFile((file, { scope }) => {
      const computing = computingFilesBeside(file, project);
      return computing.length > 0 && isSpelledIn(name, [scope.file, ...computing]);
    });
  const doubt = { reason: `a gem's macro may add to ${owner}`, weigh: REMOTE };
  return calls.length === 0
    ? []
    : [
        { ...doubt, holdsFor: mayMixIn },
        { ...doubt, holdsFor: maySet, isOfUnreadGem: true },
      ];
}

/** The files that may define the macro, in gems other than the framework's. */
function gemFilesDefining(call: MacroCall, project: Project): ProjectFile[] {
  const { method } = call;
  const answer = targetOfMacro(call, project);
  const entries = answer ? (answer.entry ? [answer.entry] : []) : (project.graph.methodsNamed.get(method) ?? []);
  const files = !answer && makesNoConstants(method) ? [] : entries.map(({ scope }) => scope.file);
  return files.filter(({ gem }) => gem !== undefined && !FRAMEWORK_GEMS.has(gem));
}

/** The files whose words a library's macro may have been given, for the class that is asked or one of its ancestors. */
export function filesInstructing(asked: Namespace, project: Project): ProjectFile[] {
  const calls = chainOf(asked.subject, project.programs.everything).flatMap(({ namespace }) =>
    namespace.macroCalls.filter(({ callee, method }) => callee?.subject !== namespace || !makesNoConstants(method)),
  );
  const files = new Set(calls.map((call) => causeOf(call).scope.file));
  return [...files].filter(({ gem }) => gem === undefined);
}

function doubtOfMacro(call: MacroCall, project: Project): Doubt | undefined {
  const { graph, dependencies } = project;
  const { method, scope } = call;
  if (targetOfMacro(call, project)?.builtin?.core) return undefined;
  const files = graph.methodsNamed.get(method)?.map((entry) => entry.scope.file) ?? [];
  const blamed = { weigh: REMOTE, reason: `\`${method}\` may define constants`, site: call };
  if (files.some((file) => file.gem === undefined && computesConstants(file))) return blamed;
  const isAccountedFor = files.length > 0 || scope.file.gem !== undefined || dependencies.areRead;
  const isDescribed = [...knownModules.values()].some(({ methods }) => methods?.includes(method));
  const isWriter = method.endsWith('=');
  if (isAccountedFor || isDescribed || isWriter || (dependencies.usesFramework && isFrameworkMacro(method)))
    return undefined;
  // In a bundle that was mostly read, it may as well be a method that a gem computes.
  if (dependencies.areMostlyRead)
    return { ...blamed, holdsFor: (name) => isNamedAfter(call, name), isOfUnreadGem: true };
  if (!dependencies.usesFramework) return { ...blamed, isOfUnreadGem: dependencies.areOpen };
  const isOwnMacro = ({ subject }: Namespace): boolean => subject.macroCalls.includes(call);
  // A superclass's macro counts for names like those it is given, as `state :idle` makes `STATE_IDLE`.
  const holdsFor = (name: string, asked: Namespace): boolean => {
    const parts = underscore(name).split('_');
    const files = [scope.file, ...filesInstructing(asked, project)];
    return (
      isOwnMacro(asked) ||
      parts.length === 1 ||
      isCommonConstantName(name) ||
      parts.some((part) => isPartOfWordIn(part, files))
    );
  };
  return { ...blamed, holdsFor, isOfUnreadGem: true };
}

/** As `acts_as_versioned` makes `Version`, and `translates` makes `Translation`. */
function isNamedAfter({ method, scope }: MacroCall, name: string): boolean {
  const isInMacroName = (part: string): boolean => method.includes(part.slice(0, STEM_LENGTH));
  return isSpelledIn(name, [scope.file]) || underscore(name).split('_').every(isInMacroName);
}

/** A string that is evaluated on `self` leaves a gap of its own. */
export function computesConstants(file: ProjectFile): boolean {
  return file.callsOf('const_set', 'class_eval', 'module_eval').some(({ name, receiver, args: [first] }) => {
    if (name === 'const_set') return literalText(first) === undefined;
    return first !== undefined && first.is !== 'definitions' && receiver !== undefined && receiver.is !== 'self';
  });
}

/** The files of the same gem that compute constants. */
function computingFilesBeside({ gem, unit }: ProjectFile, project: Project): readonly ProjectFile[] {
  const cache = project.once(newComputingFiles);
  if (!cache.has(gem)) {
    const files = unit ? project.codebase.filesMatching(`${unit.folder}/`, () => true) : [];
    cache.set(
      gem,
      files.filter((file) => file.gem === gem && computesConstants(file)),
    );
  }
  return cache.get(gem)!;
}

function newComputingFiles(): Map<string | undefined, readonly ProjectFile[]> {
  return new Map();
}
