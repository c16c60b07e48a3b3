import { lettersOf } from '../../libraries/inflection.ts';
import type { PathPromise } from '../loading/autoloaded.ts';
import { ownConstant } from '../lookup/constants.ts';
import { isForeign } from '../lookup/standing.ts';
import type { ConstantEntry, Namespace } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import { isRequiredByName, loaderCall } from './homes.ts';
import { hasRunBefore } from './order.ts';
import { brokenPromise, isWritten, mayDefine, vantageAfter, type BrokenPromise } from './promises.ts';

/** A file under Zeitwerk that does not define the constant of its path. */
export function brokenByPath(file: ProjectFile): BrokenPromise | undefined {
  const promise = file.project.autoloaded.promises.get(file);
  if (!promise || promise.enforces === 'nothing' || promise.setup === file || keeps(file, promise)) return undefined;
  const owner = file.project.namespaces.existing(promise.namespace || 'Object');
  const [name] = promise.names;
  if (!owner || name === undefined || mayHideItsWork(file)) return undefined;
  if (promise.names.some((each) => mayDefine(file, owner, each) || existsAlready(owner, each, file))) return undefined;
  const broken = brokenPromise(file, owner, name);
  if (promise.enforces === 'ignoring-case' && differsInCaseOnly(broken)) return undefined;
  return isLoadedForItsName(broken, promise) ? broken : undefined;
}

export function outermostDefinitionIn(file: ProjectFile): ConstantEntry | undefined {
  const written = file.constants.filter((entry) => isWritten(entry) && entry.scope.file === file);
  return written.sort((a, b) => a.at.start - b.at.start)[0];
}

function keeps({ constants }: ProjectFile, { namespace, names }: PathPromise): boolean {
  const ownerName = namespace || 'Object';
  return constants.some((entry) => isWritten(entry) && entry.owner.name === ownerName && names.includes(entry.name));
}

/** A file that only calls methods may define its constant through them. */
function mayHideItsWork(file: ProjectFile): boolean {
  const { dependencies, namespaces, files } = file.project;
  if (file.uses().problems.length > 0) return true;
  if (outermostDefinitionIn(file)) return false;
  return dependencies.areUnknown || namespaces.hasBlindDefinitions || files.some(({ gem }) => gem !== undefined);
}

/** Zeitwerk leaves a file alone if something else has defined its constant. */
function existsAlready(owner: Namespace, name: string, file: ProjectFile): boolean {
  const { project } = file;
  const isTopLevel = owner === project.namespaces.object;
  if (isTopLevel ? project.dependencies.maySupply(name) : isForeign(owner, project)) return true;
  const isUnmanaged = (other: ProjectFile): boolean => other.isShared && !project.autoloaded.promises.has(other);
  const constant = ownConstant(owner, name, vantageAfter(file, isUnmanaged));
  return !!constant && (!!constant.builtin || constant.entries.some(isWritten));
}

function differsInCaseOnly({ owner, name, lookalike }: BrokenPromise): boolean {
  return !!lookalike && lettersOf(lookalike.owner.pathOf(lookalike.name)) === lettersOf(owner.pathOf(name));
}

/** Whether the loader ever comes to check the file. */
function isLoadedForItsName({ target: file, lookalike }: BrokenPromise, promise: PathPromise): boolean {
  switch (promise.root.loads) {
    case 'eagerly':
      return true;
    case 'on-request':
      return !isRequiredByName(file) || !!loaderCall(promise, 'eager_load') || isRequiredUnderLoader(file, promise);
    case 'when-named':
      return !isRequiredByName(file) && isNamedElsewhere(file, promise);
    case 'unless-exempt':
      return (!!lookalike && !file.project.dependencies.areDeclared) || isMostlyKept(promise, file);
  }
}

/** Once it is set up, Zeitwerk checks what `require` loads. It does not see `require_relative`. */
function isRequiredUnderLoader({ loadedBy }: ProjectFile, promise: PathPromise): boolean {
  const start = loaderCall(promise, 'setup');
  return loadedBy.every(({ call, from }) => {
    return !call || (call.name === 'require' && !!start && hasRunBefore(start, from.siteOf(call)));
  });
}

function isNamedElsewhere(file: ProjectFile, { names }: PathPromise): boolean {
  const own = file.definitions.flatMap(({ namespace }) => (namespace.builtin ? [] : namespace.lastName));
  const spellings = new Set([...names, ...own]);
  return file.project.files.some(
    (other) => other !== file && other.outline.rootNames.some((name) => spellings.has(name)),
  );
}

/** Where most files keep their promise, no gem has taken the folder out of the loader's hands. */
function isMostlyKept({ root }: PathPromise, file: ProjectFile): boolean {
  const siblings = [...file.project.autoloaded.promises].filter(([, promise]) => promise.root === root);
  const kept = siblings.filter(([other, promise]) => keeps(other, promise)).length;
  return siblings.length - kept <= Math.max(kept, 1);
}
