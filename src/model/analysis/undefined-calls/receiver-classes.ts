import { lastSegment } from '../../../facts/constant-path.ts';
import type { Receiver } from '../../graph/context.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { receiverOfCall } from '../../inference/contexts.ts';
import { descendantsOf } from '../../lookup/descendants.ts';
import { memoized } from '../../lookup/memo.ts';
import { kindOf } from '../../lookup/origins.ts';
import { programOf, projectOf, type Project } from '../../lookup/project.ts';
import { ownFilesUsing } from '../../lookup/users.ts';
import { isTest } from '../../scopes/layout.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { isOnlyInTests, lineageOf } from '../absence/lineage.ts';
import { isPublished } from '../published.ts';

const MEANT_AS_SUPERCLASS = /Base|Abstract/;

/** The classes that the receiver is known to be of; undefined when some cannot be listed, or there is none. */
export function classesOf({ type, isExact }: Receiver, scope: Scope): Namespace[] | undefined {
  if (isExact) return [type];
  const program = programOf(scope.file);
  const descendants = descendantsOf(type, program);
  if (kindOf(type, program) === 'class') return descendants && [type, ...descendants];
  const classes = descendants && [...descendants, ...(isModuleFunction(type, scope) ? [type.singleton] : [])];
  return classes?.length ? classes : undefined;
}

/**
 * Whether code that is not in the repository may give the receiver more methods: a library's users subclass its
 * classes and include its modules, and a host application reopens an engine's.
 */
export function isLeftToUsers({ type, isExact }: Receiver, scope: Scope): boolean {
  const project = projectOf(scope.file);
  const { subject } = type;
  const files = subject.definitions.map((definition) => definition.scope.file);
  if (files.some((file) => file.gem === undefined && project.autoloaded.hasUnreadHost(file) && isInApp(file)))
    return true;
  if (isExact) return false;
  if (type.isPassedOn && kindOf(type, project.programs.everything) !== 'class') return true;
  if (!files.some(isPublished) || isModuleFunction(type, scope)) return false;
  if (kindOf(subject, project.programs.everything) !== 'class') return true;
  const isSuperclass = subject.subclasses.length > 0 || MEANT_AS_SUPERCLASS.test(subject.lastName);
  return isSuperclass || !(isInstantiated(subject, project) || isUsedAsModule(type, project));
}

/** Whether a library mixes the module only into classes that it makes instances of itself, and so uses as they are. */
export function isMixedIntoOwnClasses(module: Namespace, classes: readonly Namespace[], { file }: Scope): boolean {
  const project = projectOf(file);
  const own = classes.filter((each) => !isOnlyInTests(each));
  if (own.length === 0 || kindOf(module, project.programs.everything) !== 'module') return false;
  if (project.autoloaded.hasUnreadHost(file)) return false;
  const isConcrete = ({ form, lastName }: Namespace): boolean =>
    form === 'named' && !MEANT_AS_SUPERCLASS.test(lastName);
  return own.every(isConcrete) && own.every((each) => isInstantiated(each, project));
}

/** Whether it is a plain subclass, with none of its own, that the project never names. */
export function isUnusedSubclass(type: Namespace, { file }: Scope): boolean {
  const { inheritances, subclasses, lastName } = type;
  if (inheritances.length === 0 || subclasses.length > 0 || lineageOf(type, projectOf(file)).framework) return false;
  const names = (other: ProjectFile): boolean =>
    other.uses().references.some(({ path }) => lastSegment(path) === lastName);
  return !ownFilesUsing([lastName], projectOf(file)).some(names);
}

function isInApp({ unit, path }: ProjectFile): boolean {
  return !!unit && path.startsWith(`${unit.folder}/app/`);
}

function isModuleFunction(module: Namespace, { frame: { fact } }: Scope): boolean {
  return fact.is === 'def' && !!module.existingSingleton?.methods.get(fact.name)?.some((each) => each.isModuleFunction);
}

/** Whether the library itself makes instances of this very class, which its users then cannot replace. */
const isInstantiated = memoized((subject: Namespace, project) =>
  isCalledOn(subject, (name) => name === 'new', project),
);

/** Whether the library calls the class by name, and the class has no instance methods to inherit. */
function isUsedAsModule(type: Namespace, project: Project): boolean {
  const hasOnlyClassMethods = lineageOf(type, project).side === 'singleton' && type.subject.methods.size === 0;
  return hasOnlyClassMethods && isCalledOn(type.subject, () => true, project);
}

function isCalledOn(subject: Namespace, isWanted: (name: string) => boolean, project: Project): boolean {
  return ownFilesUsing([subject.lastName], project).some((file) => {
    if (isTest(file)) return false;
    return file.uses().calls.some((call) => {
      if (!isWanted(call.name) || call.receiver?.is !== 'constant') return false;
      if (lastSegment(call.receiver.path) !== subject.lastName) return false;
      return receiverOfCall(call, file.scopes.get(call.scope))?.type === subject.existingSingleton;
    });
  });
}
