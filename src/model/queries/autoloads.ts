import type { CallStatement } from '../../facts/file-facts.ts';
import { lettersOf } from '../../libraries/inflection.ts';
import type { PathPromise } from '../loading/autoloaded.ts';
import { reach } from '../loading/load-graph.ts';
import { lookupConstant, lookupMember } from '../lookup/constants.ts';
import type { ConstantEntry, Namespace } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import { causeOf, type Moment } from '../site.ts';

/** A file that is loaded for a constant, and does not define it. */
export interface BrokenPromise {
  readonly expected: string;
  readonly target: ProjectFile;
  /** What it defines in its place, if that is nearly the same. */
  readonly lookalike: ConstantEntry | undefined;
}

export function brokenByCall(call: CallStatement, file: ProjectFile): BrokenPromise | undefined {
  const [entry, moreNames] = file.constants.filter(({ at, is }) => at === call && is === 'autoload');
  const [load, moreFiles] = file.loads.filter((each) => each.call === call);
  if (!entry || !load || moreNames || moreFiles || load.to.gem !== undefined || entry.owner.form !== 'named')
    return undefined;
  // A file that the project loads anyway may define the constant first, and leave the autoload unused.
  const isLoadedAnyway = ({ loadedBy }: ProjectFile): boolean => loadedBy.some(({ when }) => when !== 'lazy');
  const isMissing = lacks(
    entry.owner,
    entry.name,
    load.to,
    (other) => other === file || isLoadedAnyway(other),
    'lexically',
  );
  return isMissing ? describe(entry.owner, entry.name, load.to) : undefined;
}

export function brokenByPath(file: ProjectFile): BrokenPromise | undefined {
  const { project } = file;
  const promise = project.autoloaded.promises.get(file);
  if (!promise || promise.enforces === 'nothing' || promise.setup === file || file.loadedBy.some(({ call }) => call))
    return undefined;
  const owner = project.namespaces.existing(promise.namespace || 'Object');
  if (!owner || keeps(file, promise)) return undefined;
  const isUnmanaged = (other: ProjectFile): boolean => other.isShared && !project.autoloaded.promises.has(other);
  if (!promise.names.every((name) => lacks(owner, name, file, isUnmanaged, 'directly'))) return undefined;
  const broken = describe(owner, promise.names[0]!, file);
  const differsInCase = !!broken.lookalike && lettersOf(fullNameOf(broken.lookalike)) === lettersOf(broken.expected);
  if (promise.enforces === 'ignoring-case' && differsInCase) return undefined;
  return isEnforced(file, promise) ? broken : undefined;
}

function keeps({ constants }: ProjectFile, { namespace, names }: PathPromise): boolean {
  return constants.some(
    ({ is, owner, name }) => is !== 'autoload' && owner.name === (namespace || 'Object') && names.includes(name),
  );
}

function isEnforced(file: ProjectFile, { root, names }: PathPromise): boolean {
  const { files, autoloaded, dependencies } = file.project;
  if (root.isLazy) {
    // Nothing loads the file until its name is used.
    const spellings = [...names, ...file.definitions.map(({ namespace }) => namespace.lastName)];
    return files.some((other) => other !== file && other.outline.rootNames.some((name) => spellings.includes(name)));
  }
  if (!root.mayBeExempt || !dependencies.areUnknown) return true;
  const siblings = [...autoloaded.promises].filter(([, promise]) => promise.root === root);
  return siblings.filter(([other, promise]) => keeps(other, promise)).length >= siblings.length - 1;
}

function lacks(
  owner: Namespace,
  name: string,
  target: ProjectFile,
  isLoadedAnyway: (file: ProjectFile) => boolean,
  how: 'lexically' | 'directly',
): boolean {
  if (target.constants.some((entry) => entry.owner === owner && entry.name === name && entry.is !== 'autoload'))
    return false;
  const loaded = reach([target], ({ loads }) => loads.filter(({ when }) => when !== 'lazy').map(({ to }) => to));
  if ([...loaded].some((file) => file.loadsUnread || file.firstUnknownLoad !== undefined)) return false;
  const isBefore = ({ file }: Moment): boolean => !loaded.has(file) && file.gem === undefined && !isLoadedAnyway(file);
  const vantage = {
    program: target.program,
    moment: { file: target, offset: Infinity, isBefore },
    ignoresAutoloads: true,
  };
  if (how === 'lexically') return lookupConstant(name, [owner], vantage).is === 'absent';
  const answer = lookupMember(owner, name, vantage);
  return (
    answer.is === 'absent' || (answer.is === 'found' && answer.result.entries.every(isFolder) && !answer.result.builtin)
  );
}

function isFolder(entry: ConstantEntry): boolean {
  return causeOf(entry).at.end === 0;
}

function describe(owner: Namespace, name: string, target: ProjectFile): BrokenPromise {
  const isAlike = (entry: ConstantEntry): boolean =>
    entry.is !== 'autoload' && lettersOf(entry.name) === lettersOf(name);
  return { expected: owner.pathOf(name), target, lookalike: target.constants.find(isAlike) };
}

export function fullNameOf({ owner, name }: Pick<ConstantEntry, 'owner' | 'name'>): string {
  return owner.pathOf(name);
}
