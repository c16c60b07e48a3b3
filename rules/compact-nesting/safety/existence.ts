import {
  chainOf,
  comesBefore,
  documentOf,
  hasRunBefore,
  isRescued,
  likely,
  lookupMethod,
  ownConstant,
  programOf,
  projectOf,
  spelledInFull,
  superclassOf,
  type Constant,
  type ConstantEntry,
  type Namespace,
  type Project,
  type ProjectFile,
  type Site,
} from '../../../src/model/index.ts';

/** Following the loads is dear, and a namespace's own file is among the first that define it. */
const MAX_ORDERED_ENTRIES = 8;

/**
 * Why a wrapper might run before its namespace exists, to be appended to "could create A, ". There is no risk if the
 * namespace is surely there, or if without it the compact form could only have raised `NameError`.
 */
export function riskOfCreating(
  constant: Constant,
  namespace: Namespace,
  nesting: readonly Namespace[] | undefined,
  site: Site,
): string | undefined {
  const { owner, name, entries, builtin, isCertain } = constant;
  const { file } = site.scope;
  if (owner.constants.get(name)?.some(({ is }) => is === 'removed')) return 'which `remove_const` takes away';
  if (builtin && isCertain && (builtin.core !== 0 || entries.length === 0)) return undefined;
  const autoloads = isFirstDefinedIn(file, namespace) ? [] : entries.filter(isAutoload);
  if (autoloads.some(isExpectedByPath) && runsAfterSetup(file)) return undefined;
  const risk = riskIfMissing(constant, namespace, autoloads.length > 0, nesting, site);
  if (risk === undefined) return undefined;
  const statements = entries.filter((entry) => !isExpectedByPath(entry));
  const local = documentOf(file).constants.filter(
    (it) => it.namespace === namespace && it.name === name && !isExpectedByPath(it),
  );
  const isThere = [...local, ...statements.slice(0, MAX_ORDERED_ENTRIES)].some((entry) => hasRunBefore(entry, site));
  return isThere ? undefined : risk;
}

function riskIfMissing(
  constant: Constant,
  namespace: Namespace,
  isAutoloaded: boolean,
  nesting: readonly Namespace[] | undefined,
  site: Site,
): string | undefined {
  const { owner, name, entries, isCertain } = constant;
  const program = programOf(site.scope.file);
  const project = projectOf(site.scope.file);
  if (!isCertain) return 'which is defined only under a condition';
  const namesake = namesakeBehind(constant, nesting, site);
  if (namesake) return `where the path may mean ${spelledInFull({ owner: namesake, name })}`;
  const handler = likely(lookupMethod(owner.singleton, 'const_missing', { program }));
  if (handler?.entry) return `which ${handler.owner.label('const_missing')} may load`;
  if (isRescued(site, 'NameError')) return 'where the path raises a NameError that is rescued';
  if (isAutoloaded) return undefined;
  const statements = entries.filter((entry) => !isExpectedByPath(entry));
  if (statements.length === 0 || statements.length < entries.length)
    return 'as its autoloader is not known to be Zeitwerk';
  if (statements.every((entry) => comesBefore(site, entry))) return 'which is defined only later';
  const superclass = superclassOf(namespace, program) ?? project.graph.object;
  return superclass === project.graph.object ? undefined : 'without its superclass, if this file is loaded first';
}

/** Where lookup would go on to find the name while its owner lacks it. */
function namesakeBehind(
  { owner, name }: Constant,
  nesting: readonly Namespace[] | undefined,
  { scope: { file } }: Site,
): Namespace | undefined {
  const { object } = projectOf(file).graph;
  const starts = nesting ? [owner, object] : [owner];
  const ancestors = starts.flatMap((start) => chainOf(start, programOf(file)).map(({ namespace }) => namespace));
  return [...(nesting ?? []), ...ancestors].find((table) => {
    if (table === owner || (table === object && !nesting)) return false;
    const mayBeGems = table === object && projectOf(file).dependencies.maySupply(name);
    return mayBeGems || ownConstant(table, name, { program: programOf(file) });
  });
}

/** An autoloader's file or folder, which no statement stands for. */
export function isExpectedByPath({ at }: ConstantEntry): boolean {
  return at.end === 0;
}

/**
 * `module A` sets off `Kernel#autoload`, which Zeitwerk uses, but not the `const_missing` of Rails's classic loader.
 */
export function isAutoload(entry: ConstantEntry): boolean {
  if (!isExpectedByPath(entry)) return entry.is === 'autoload' && entry.isCertain;
  const { file } = entry.scope;
  const setup = entry.is === 'autoload' ? projectOf(file).autoloaded.expectations.get(file)!.setup : file;
  return projectOf(file).once(zeitwerkSetups).has(setup);
}

function zeitwerkSetups({ autoloaded }: Project): Set<ProjectFile> {
  const expectations = [...autoloaded.expectations.values()];
  return new Set(expectations.filter(({ enforces }) => enforces !== 'nothing').map(({ setup }) => setup));
}

/** An autoload does nothing in the file that it loads. */
function isFirstDefinedIn(file: ProjectFile, { name, definitions }: Namespace): boolean {
  const ownFile = projectOf(file).autoloaded.fileOf(name);
  return ownFile ? ownFile === file : definitions.every(({ by, scope }) => by !== 'folder' && scope.file === file);
}

function runsAfterSetup(file: ProjectFile): boolean {
  return projectOf(file).autoloaded.expectations.has(file) || file.role === 'test';
}
