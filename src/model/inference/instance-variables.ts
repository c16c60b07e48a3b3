import type { IvarAssignment } from '../../facts/file-facts.ts';
import { isFalse, type Value } from '../../facts/value.ts';
import { macros } from '../../libraries/vocabulary.ts';
import type { Namespace } from '../graph/namespace.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { descendantsOf } from '../lookup/descendants.ts';
import { memoized } from '../lookup/memo.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { programOf, projectOf } from '../lookup/project.ts';
import type { Bound } from '../scopes/alternatives.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { contextOf } from './contexts.ts';

/** The value of an instance variable that just one statement, in this file, can assign. */
export function soleIvarValue(name: string, scope: Scope): Bound | undefined {
  const { file } = scope;
  const project = projectOf(file);
  if (!assignmentsIn(file, project).some((each) => each.name === name && mayBeAnObject(each.value))) return undefined;
  const type = contextOf(scope).self?.type;
  if (!type) return undefined;
  const known = valuesIn(file, project);
  const key = `${type.name} ${name}`;
  // Anonymous classes may share a name.
  if (type.subject.form !== 'named') return findSoleValue(name, type, file);
  if (!known.has(key)) known.set(key, findSoleValue(name, type, file));
  return known.get(key);
}

const valuesIn = memoized<ProjectFile, Map<string, Bound | undefined>>(() => new Map());
/** Kept apart from the rest of the uses, since each class asks about the files of all its ancestors. */
const assignmentsIn = memoized((file: ProjectFile) => file.uses().ivarAssignments);

function findSoleValue(name: string, type: Namespace, file: ProjectFile): Bound | undefined {
  const program = programOf(file);
  const assigns = (each: IvarAssignment): boolean => each.name === name || each.name === '*';
  const candidates = assignmentsIn(file, program.project).filter(assigns);
  const [own, rival] = candidates.filter(({ scope: id }) => contextOf(file.scopes.get(id)).self?.type === type);
  const descendants = own && !rival && mayBeAnObject(own.value) && descendantsOf(type, program);
  if (!descendants || isExtendedIn(file, name)) return undefined;
  const family = new Set<Namespace>();
  for (const each of [type, ...descendants]) for (const { namespace } of chainOf(each, program)) family.add(namespace);
  const concernsFamily = (where: ProjectFile, { scope: id }: IvarAssignment): boolean => {
    const self = contextOf(where.scopes.get(id)).self;
    return !self || family.has(self.type);
  };
  if (own.name === '*' || candidates.some((each) => each !== own && concernsFamily(file, each))) return undefined;
  const writer = `${name.slice(1)}=`;
  if ([type, ...descendants].some((each) => lookupMethod(each, writer, { program }).is !== 'absent')) return undefined;
  for (const other of filesOf(family)) {
    const isAssigned = (each: IvarAssignment): boolean => assigns(each) && concernsFamily(other, each);
    if (other !== file && other.mayUse([name, '*']) && assignmentsIn(other, program.project).some(isAssigned))
      return undefined;
  }
  return { value: own.value, scope: file.scopes.get(own.scope) };
}

function filesOf(family: ReadonlySet<Namespace>): Set<ProjectFile> {
  const files = new Set<ProjectFile>();
  for (const { subject, methods } of family) {
    if (subject.builtin) continue;
    for (const { scope } of subject.definitions) files.add(scope.file);
    for (const entries of methods.values()) for (const { scope } of entries) files.add(scope.file);
  }
  return files;
}

/** Whether the class of the value might be told. Code tests a variable that starts as `nil` before it calls on it. */
function mayBeAnObject(value: Value): boolean {
  return value.is !== 'unknown' && value.is !== 'parameter' && !isFalse(value);
}

/** Whether the file gives the object in the variable methods of its own. */
function isExtendedIn(file: ProjectFile, name: string): boolean {
  const isIt = (value: Value | undefined): boolean => value?.is === 'ivar' && value.name === name;
  return file.outline.statements.some((each) => {
    if (each.is === 'def') return isIt(each.receiver);
    return each.is === 'call' && isIt(each.receiver) && macros.has(each.name);
  });
}
