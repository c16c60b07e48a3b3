import type { Availability } from '../../libraries/core/builtin.ts';
import { lettersOf } from '../../libraries/inflection.ts';
import { knownModules } from '../../libraries/vocabulary.ts';
import type { Definition, Kind, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { Project } from '../project.ts';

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
  if ((dependencies.targetVersions & ~builtin.versions) === 0 && dependencies.isRequired(builtin, program))
    return 'certain';
  if ((builtin.core & dependencies.targetVersions) !== 0) return 'possible';
  return dependencies.areUnknown && !(subject.hasHome ??= subject.definitions.some(isAtHome)) ? 'possible' : 'never';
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
  // Only `ruby -run` loads un, which puts `setup`, `install` and `help` on Object.
  if (member.core === 0 && member.features.join() === 'un') return 'never';
  // Nothing but an `extconf.rb` loads mkmf, which puts a hundred names on Object.
  const mayBeLoaded = dependencies.areUnknown && !member.features.includes('mkmf');
  return (member.core & wanted) !== 0 || mayBeLoaded ? 'possible' : 'unloaded';
}

/** Whether a library's addition to core is required only inside methods, which may never run. */
export function awaitsACall(member: Availability, owner: Namespace, project: Project): boolean {
  if (member.core !== 0 || !isCore(owner, project)) return false;
  return project.dependencies.requiresOf(member).every(({ scope }) => scope.timing === 'later');
}

/** Undefined when nothing visible defines it, or the definitions disagree. */
export function kindOf(namespace: Namespace, program: Program): Kind | undefined {
  if (namespace.form === 'singleton') return 'class';
  if (namespace.builtin && builtinPresence(namespace, program) === 'certain') return namespace.builtin.kind;
  const [first] = namespace.definitions;
  if (!namespace.hasRivalKinds && first && (first.by !== 'folder' || namespace.sharedKinds.size > 0)) return first.kind;
  const definitions = program.visible(namespace, namespace.definitions);
  const written = definitions.filter(({ by }) => by !== 'folder');
  const kind = written[0]?.kind;
  if (kind) return written.every((each) => each.kind === kind) ? kind : undefined;
  return definitions.length > 0 && !isForeign(namespace, program.project) ? 'module' : undefined;
}

/** Whether code that is not indexed defines the namespace, so that what the project says of it is only a part. */
export function isForeign({ subject }: Namespace, project: Project): boolean {
  if (subject.form === 'placeholder') return !knownModules.get(subject.name)?.methods;
  if (subject.form !== 'named') return false;
  return (subject.isForeign ??= looksForeign(subject, project));
}

/** Whether compiled code may define methods and constants in it. */
export function isNative({ subject }: Namespace, { dependencies }: Project): boolean {
  return !subject.builtin?.core && subject.definitions.some(({ scope }) => dependencies.isNative(scope.file));
}

function looksForeign(namespace: Namespace, project: Project): boolean {
  const { name, origin, definitions, builtin } = namespace;
  const { dependencies } = project;
  if (builtin && builtinPresence(namespace, project.programs.everything) === 'certain') return false;
  if (definitions.length === 0) return !builtin;
  const isTopLevel = origin === project.namespaces.object;
  if (isTopLevel && dependencies.surelyShare(name)) return definitions.every((each) => !isComplete(each));
  if (definitions.some((each) => isComplete(each) || isAtHome(each))) return false;
  if (!isTopLevel) return isForeign(origin!, project) || origin!.builtin?.isComplete === false;
  if (definitions.some(namesItsLibrary)) return false;
  if (dependencies.maySupply(name)) return true;
  return dependencies.areOpen && definitions.every((each) => each.by === 'keyword' && !hasConstructor(each));
}

/** `module Shop` under `lib/shop/`, beside a `lib/shop.rb` that may only require its parts. */
export function namesItsLibrary({ namespace, scope: { file } }: Definition): boolean {
  const lib = `${file.unit?.folder}/lib/`;
  const folder = file.path.startsWith(lib) ? file.path.slice(lib.length).split('/', 1)[0]! : '';
  return lettersOf(folder) === lettersOf(namespace.name) && !!file.project.fileAt(`${lib}${folder}.rb`);
}

/** A patch would not restate the superclass, or make the class anew. */
export function isComplete({ hasSuperclass, by }: Definition): boolean {
  return hasSuperclass || by === 'call';
}

function hasConstructor({ scope, fact }: Definition): boolean {
  return scope.file.outline.statements.some(
    (each) => each.is === 'def' && each.name === 'initialize' && each.scope === fact?.id,
  );
}

/** Whether the definition stands in the file that is named after it. */
export function isAtHome({ namespace, scope: { file }, by }: Definition): boolean {
  if (by === 'folder') return false;
  if (file.project.autoloaded.homeOf(namespace.name) === file) return true;
  if (file.basenameLetters !== lettersOf(namespace.lastName)) return false;
  const ending = `/${lettersOf(namespace.name).replaceAll('::', '/')}.rb`;
  const path = lettersOf(file.path);
  if (!path.endsWith(ending)) return false;
  return namespace.name.includes('::') || file.role !== 'library' || path.endsWith(`/lib${ending}`);
}

export function foreignReason({ form, name }: Namespace): string {
  if (form !== 'placeholder') return `${name} is reopened here, and defined in code that is not indexed`;
  return `${name} is ${/^(?:::)?\p{Lu}\S*$/u.test(name) ? 'defined in code that is not indexed' : 'not known'}`;
}
