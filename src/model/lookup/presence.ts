import { isOnlyForBuilds, isOnlyForCommands } from '../../libraries/conventions.ts';
import type { Availability } from '../../libraries/core/builtin.ts';
import type { Definition, Namespace } from '../graph/namespace.ts';
import { hasOwnFile } from './own-files.ts';
import type { Program, Project } from './project.ts';

/** How sure it is that something from the builtin tables is there. `unloaded`: nothing is seen to bring it in. */
export type Presence = 'certain' | 'possible' | 'unloaded' | 'never';

/** Parts of the tables that come with Ruby, and that nobody would call its core. */
const TOOLING = /^(?:Gem|DidYouMean|ErrorHighlight|SyntaxSuggest|RbConfig|Monitor|MonitorMixin)(?:::|$)/;

/** Whether every target version of Ruby has the class or module with no `require`. */
export function isCore({ subject: { builtin } }: Namespace, { dependencies }: Project): boolean {
  return !!builtin && (dependencies.targetVersions & ~builtin.core) === 0 && !TOOLING.test(builtin.name);
}

/** Whether the namespace is the one in the builtin tables, and no namesake of the project's. */
export function builtinPresence({ subject }: Namespace, program: Program): Presence {
  const { builtin } = subject;
  const { dependencies } = program.project;
  if (!builtin) return 'never';
  if ((dependencies.targetVersions & ~builtin.core) === 0 || subject.definitions.length === 0) return 'certain';
  if ((builtin.versions & dependencies.targetVersions) === 0) return 'never';
  // An installed copy of a compiled library shows only its Ruby. The tables have the rest.
  const [{ scope }] = subject.definitions as [Definition];
  if (scope.file.gem !== undefined && builtin.features.includes(scope.file.gem) && dependencies.isNative(scope.file))
    return 'certain';
  if ((dependencies.targetVersions & ~builtin.versions) === 0 && dependencies.isRequired(builtin, program))
    return 'certain';
  if ((builtin.core & dependencies.targetVersions) !== 0) return 'possible';
  return dependencies.areUnknown && !hasOwnFile(subject, program.project) ? 'possible' : 'never';
}

/** Of a method, constant or mixin that the tables list for the namespace. */
export function presenceOf(member: Availability, owner: Namespace, program: Program): Presence {
  const { dependencies } = program.project;
  const builtin = owner.builtin!;
  const wanted = dependencies.targetVersions & builtin.versions;
  const ofOwner = builtinPresence(owner, program);
  if (ofOwner === 'never' || (member.versions & (wanted || builtin.versions)) === 0) return 'never';
  if ((wanted & ~member.core) === 0) return ofOwner;
  const comesWithOwner =
    builtin.features.length > 0 && builtin.features.every((each) => member.features.includes(each));
  if (comesWithOwner || dependencies.isRequired(member, program)) {
    return (wanted & ~member.versions) === 0 ? ofOwner : 'possible';
  }
  if (member.core === 0 && isOnlyForCommands(member.features)) return 'never';
  const isOfKnownGem = isCore(owner, program.project) && dependencies.lockAccountsFor(member);
  const mayBeLoaded = dependencies.areUnknown && !isOnlyForBuilds(member.features) && !isOfKnownGem;
  return (member.core & wanted) !== 0 || mayBeLoaded ? 'possible' : 'unloaded';
}

/** Whether a library's addition to core is required only inside methods, which may never run. */
export function awaitsACall(member: Availability, owner: Namespace, project: Project): boolean {
  if (member.core !== 0 || !isCore(owner, project)) return false;
  return project.dependencies.requiresOf(member).every(({ scope }) => scope.timing === 'later');
}
