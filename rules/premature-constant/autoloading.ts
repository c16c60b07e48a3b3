import type { ReferenceFact } from '../../src/facts/file-facts.ts';
import {
  comesBefore,
  documentOf,
  isWritten,
  kindOf,
  nestingOf,
  programOf,
  reach,
  Run,
  type ConstantEntry,
  type Moment,
  type ProjectFile,
  type ReferenceSite,
} from '../../src/model/index.ts';

/** A constant that is named while its own `autoload` is under way. */
export interface Unfinished {
  readonly site: ReferenceSite;
  readonly definition: ConstantEntry;
  /** The file that is being autoloaded. */
  readonly root: ProjectFile;
}

/** Until the autoloaded file has defined it, the constant is missing there and in all that the file requires. */
export function* unfinishedAutoloadsIn(file: ProjectFile): Iterable<Unfinished> {
  const loaders = reach([file], ({ loadedBy }) => loadedBy.flatMap(({ from, when }) => (when === 'sure' ? from : [])));
  const entries = [...loaders].flatMap((root) => autoloadsOf(root).map((entry) => ({ root, entry })));
  for (const { root, entry } of entries) {
    const at = file.uses().references.find((reference) => names(reference, entry, file));
    const definition = at && definitionAfter({ file, offset: at.start }, entry, root);
    if (definition) yield { site: { scope: file.scopes.get(at.scope), at }, definition, root };
  }
}

/** The `autoload`s that are the only way to the file. */
function autoloadsOf({ loadedBy }: ProjectFile): ConstantEntry[] {
  const loads = loadedBy.filter(({ from }) => from.role !== 'test');
  if (!loads.every(({ call }) => call?.name === 'autoload')) return [];
  return loads.flatMap(({ from, call }) =>
    documentOf(from).constants.filter(({ at, is, isCertain }) => at === call && is === 'autoload' && isCertain),
  );
}

/**
 * Whether the reference reads the constant by its full name as the file loads. A bare name may be found further out.
 */
function names({ path, scope: id }: ReferenceFact, { owner, name }: ConstantEntry, file: ProjectFile): boolean {
  if (!`${path.replace(/^::/, '')}::`.startsWith(`${owner.pathOf(name)}::`)) return false;
  const scope = file.scopes.get(id);
  const isInModule = owner.name === 'Object' || kindOf(owner, programOf(file)) === 'module';
  return isInModule && scope.timing === 'load' && nestingOf(scope).length === 0;
}

/** The first definition, where all of them come after the moment. */
function definitionAfter(moment: Moment, autoload: ConstantEntry, root: ProjectFile): ConstantEntry | undefined {
  const run = new Run(root, undefined);
  const definitions = autoload.owner.constants.get(autoload.name)!.filter(isWritten);
  const isToCome = (entry: ConstantEntry): boolean => {
    const { runBy: file } = entry.scope.table;
    if (run.mayLoad(file) && !run.precedes(moment, { file, offset: entry.from })) return false;
    // Once the `autoload` is set, opening the name anywhere else sets it off.
    return file.gem === undefined && (file === root || !comesBefore(entry, autoload));
  };
  if (!definitions.every(isToCome) || run.loadsUnknownBefore(moment, (file) => run.surelyLoads(file))) return undefined;
  return definitions.find(({ scope }) => run.surelyLoads(scope.table.runBy));
}
