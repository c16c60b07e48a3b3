import {
  documentOf,
  hasRunBefore,
  isForeign,
  isRequiredByName,
  isWritten,
  loaderCall,
  ownConstant,
  projectOf,
  type ConstantEntry,
  type Namespace,
  type ExpectedConstant,
  type ProjectFile,
} from '../../src/model/index.ts';
import { missingDefinition, mayDefine, vantageAfter, type MissingDefinition } from './missing-definitions.ts';
import { maySettingsExplain } from './unseen-settings.ts';

/** A file under Zeitwerk that does not define the constant of its path. */
export function brokenByPath(file: ProjectFile): MissingDefinition | undefined {
  const expectation = projectOf(file).autoloaded.expectations.get(file);
  if (!expectation || expectation.enforces === 'nothing' || expectation.setup === file || keeps(file, expectation))
    return undefined;
  const owner = projectOf(file).graph.existing(expectation.namespace || 'Object');
  const [name] = expectation.names;
  if (!owner || name === undefined || mayHideItsWork(file)) return undefined;
  if (expectation.names.some((each) => mayDefine(file, owner, each) || existsAlready(owner, each, file)))
    return undefined;
  const broken = missingDefinition(file, owner, name);
  if (maySettingsExplain(broken, expectation)) return undefined;
  return isLoadedForItsName(broken, expectation) ? broken : undefined;
}

/** The part of a file's path that spells no constant. Zeitwerk raises as soon as it lists the folder that holds it. */
export function invalidNameOf(file: ProjectFile): ExpectedConstant['invalid'] {
  const { autoloaded } = projectOf(file);
  const expectation = autoloaded.expectations.get(file);
  if (!expectation?.invalid || expectation.enforces !== 'exactly' || expectation.setup === file) return undefined;
  const { invalid, root } = expectation;
  if (root.loads === 'unless-exempt') return isMostlyKept(expectation, file) ? invalid : undefined;
  const isListed = root.loads === 'eagerly' || invalid.depth === 0 || !!loaderCall(expectation, 'eager_load');
  return isListed ? invalid : undefined;
}

export function outermostDefinitionIn(file: ProjectFile): ConstantEntry | undefined {
  const written = documentOf(file).constants.filter((entry) => isWritten(entry) && entry.scope.file === file);
  return written.sort((a, b) => a.at.start - b.at.start)[0];
}

function keeps(file: ProjectFile, { namespace, names }: ExpectedConstant): boolean {
  const ownerName = namespace || 'Object';
  return documentOf(file).constants.some(
    (entry) => isWritten(entry) && entry.owner.name === ownerName && names.includes(entry.name),
  );
}

/** A file that only calls methods may define its constant through them. */
function mayHideItsWork(file: ProjectFile): boolean {
  const { dependencies, graph } = projectOf(file);
  if (file.uses().problems.length > 0) return true;
  if (outermostDefinitionIn(file)) return false;
  return (
    dependencies.areUnknown || graph.hasBlindDefinitions || file.codebase.files.some(({ gem }) => gem !== undefined)
  );
}

/** Zeitwerk leaves a file alone if something else has defined its constant. */
function existsAlready(owner: Namespace, name: string, file: ProjectFile): boolean {
  const project = projectOf(file);
  const isTopLevel = owner === project.graph.object;
  // A namespace that is given a root is made for the files in it.
  const isGivenRoot = owner.name === project.autoloaded.expectations.get(file)!.root.namespace;
  if (isTopLevel ? project.dependencies.maySupply(name) : !isGivenRoot && isForeign(owner, project)) return true;
  const isUnmanaged = (other: ProjectFile): boolean => other.isShared && !project.autoloaded.expectations.has(other);
  const constant = ownConstant(owner, name, vantageAfter(file, isUnmanaged));
  return !!constant && (!!constant.builtin || constant.entries.some(isWritten));
}

/** Whether the loader ever comes to check the file. */
function isLoadedForItsName({ target: file, lookalike }: MissingDefinition, expectation: ExpectedConstant): boolean {
  switch (expectation.root.loads) {
    case 'eagerly':
      return true;
    case 'on-request':
      return (
        !isRequiredByName(file) || !!loaderCall(expectation, 'eager_load') || isRequiredUnderLoader(file, expectation)
      );
    case 'when-named':
      return !isRequiredByName(file) && isNamedElsewhere(file, expectation) && isMostlyKept(expectation, file);
    case 'unless-exempt':
      return (!!lookalike && !projectOf(file).dependencies.areDeclared) || isMostlyKept(expectation, file);
  }
}

/** Once it is set up, Zeitwerk checks what `require` loads. It does not see `require_relative`. */
function isRequiredUnderLoader({ loadedBy }: ProjectFile, expectation: ExpectedConstant): boolean {
  const start = loaderCall(expectation, 'setup');
  return loadedBy.every(({ call, from }) => {
    return !call || (call.name === 'require' && !!start && hasRunBefore(start, from.siteOf(call)));
  });
}

function isNamedElsewhere(file: ProjectFile, { namespace, names }: ExpectedConstant): boolean {
  const own = documentOf(file).definitions.flatMap(({ namespace: it }) =>
    it.builtin || isOuter(it, file) ? [] : it.lastName,
  );
  const spellings = [...new Set([...names, ...own])];
  const isNamedBy = (other: ProjectFile): boolean =>
    spellings.some((name) => other.mentions(name)) ||
    (namespace !== '' &&
      other.mayUse(names) &&
      other.uses().references.some(({ path }) => names.some((name) => path.endsWith(`::${name}`))));
  return file.codebase.ownFiles.some((other) => other !== file && isNamedBy(other));
}

/** A namespace that other files open too is loaded without this one. */
function isOuter({ definitions }: Namespace, file: ProjectFile): boolean {
  return definitions.some(({ scope }) => scope.file !== file);
}

/** Where most files keep their promise, the folder is in the loader's hands: no gem took it, and its setting holds. */
function isMostlyKept({ root }: ExpectedConstant, file: ProjectFile): boolean {
  const siblings = [...projectOf(file).autoloaded.expectations].filter(([, expectation]) => expectation.root === root);
  const kept = siblings.filter(([other, expectation]) => keeps(other, expectation)).length;
  return siblings.length - kept <= Math.max(kept, 1);
}
