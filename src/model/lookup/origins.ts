import { isApplicationFile, opensOwnLibrary } from '../../libraries/run-files.ts';
import { knownModules } from '../../libraries/vocabulary.ts';
import type { Definition, Kind, Namespace } from '../graph/namespace.ts';
import { isComplete, isInOwnFile, isReadFromSource, namesItsLibrary } from './own-files.ts';
import { builtinPresence } from './presence.ts';
import type { Program, Project } from './project.ts';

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
  const verdicts = project.once(newVerdicts);
  let verdict = verdicts.get(subject);
  if (verdict === undefined) verdicts.set(subject, (verdict = looksForeign(subject, project)));
  return verdict;
}

/** Whether compiled code may define methods and constants in it. */
export function isNative(namespace: Namespace, { dependencies }: Project): boolean {
  const { builtin, definitions } = namespace.subject;
  // An application may hold an extension, which knows nothing of the classes that load from `app` later.
  const mayBeCompiled = ({ scope: { file } }: Definition): boolean =>
    dependencies.isNative(file) && !file.path.startsWith(`${file.unit?.folder}/app/`);
  if (builtin?.core || !definitions.some(mayBeCompiled)) return false;
  return !isMixinInRuby(namespace);
}

/** Compiled code makes classes, and functions of modules. A mixin that is deep in a gem and has Ruby methods is all Ruby. */
function isMixinInRuby({ form, origin, definitions, methods, existingSingleton, mixedInto }: Namespace): boolean {
  if (form !== 'named' || definitions[0]?.kind !== 'module' || !origin?.origin || mixedInto.length === 0) return false;
  return methods.size > 0 || !!existingSingleton?.methods.size;
}

function looksForeign(namespace: Namespace, project: Project): boolean {
  const { name, origin, definitions, builtin } = namespace;
  const { dependencies } = project;
  if (builtin && builtinPresence(namespace, project.programs.everything) === 'certain') return false;
  if (definitions.length === 0) return !builtin;
  const isTopLevel = origin === project.graph.object;
  if (isTopLevel && dependencies.surelyShare(name)) return definitions.every((each) => !isComplete(each));
  // A test's or a script's file that is named after a missing gem adds to that gem's module.
  const isGems = isTopLevel && (dependencies.lacksGemNamed(name) || dependencies.maySupply(name));
  const isHome = (each: Definition): boolean => isInOwnFile(each) && !(isGems && each.scope.file.role !== 'library');
  if (definitions.some((each) => isComplete(each) || isHome(each))) return false;
  if (!isTopLevel)
    return (
      isForeign(origin!, project) || (origin!.builtin?.isComplete === false && !isReadFromSource(origin!, project))
    );
  if (definitions.some((each) => namesItsLibrary(each) || opensOwnLibrary(each.scope.file.path, name))) return false;
  if (dependencies.maySupply(name)) return true;
  if (dependencies.areMostlyRead || definitions.some(({ scope }) => isApplicationFile(scope.file.path))) return false;
  return dependencies.areOpen && definitions.every((each) => each.by === 'keyword' && !hasConstructor(each));
}

function hasConstructor({ scope, fact }: Definition): boolean {
  return scope.file.outline.statements.some(
    (each) => each.is === 'def' && each.name === 'initialize' && each.scope === fact?.id,
  );
}

export function foreignReason({ form, name }: Namespace): string {
  if (form !== 'placeholder') return `${name} is reopened here, and defined in code that is not indexed`;
  return `${name} is ${/^(?:::)?\p{Lu}\S*$/u.test(name) ? 'defined in code that is not indexed' : 'not known'}`;
}

/** To be called when the namespace gains a definition. */
export function forgetOrigin(namespace: Namespace, project: Project): void {
  project.once(newVerdicts).delete(namespace);
}

function newVerdicts(): Map<Namespace, boolean> {
  return new Map();
}
