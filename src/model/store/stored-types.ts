import type { Outline } from '../../facts/file-facts.ts';
import type { SourceFile } from '../../facts/project-input.ts';
import { builtins } from '../../libraries/core/builtin-table.ts';
import { each } from '../../libraries/description/library.ts';
import { Document } from '../graph/document.ts';
import { Graph } from '../graph/graph.ts';
import { History } from '../graph/history.ts';
import { Namespace } from '../graph/namespace.ts';
import { Autoloaded } from '../loading/autoloaded.ts';
import { Dependencies } from '../loading/dependencies.ts';
import { LoadOrder } from '../loading/load-order.ts';
import { Memberships } from '../loading/programs.ts';
import { UnitGroups } from '../loading/unit-groups.ts';
import { Codebase } from '../scopes/codebase.ts';
import { ProjectFile } from '../scopes/project-file.ts';
import { Scope, ScopeTable } from '../scopes/scope.ts';
import { UnreadWord, type Fields } from './heap-format.ts';
import type { Revival, Revivals } from './heap-reader.ts';
import type { Describe } from './heap-writer.ts';
import type { OutlineEdit } from './outline-edit.ts';

/** The classes whose instances are stored field by field. */
const CLASSES = {
  Autoloaded,
  Codebase,
  Dependencies,
  Document,
  Graph,
  History,
  LoadOrder,
  Memberships,
  Namespace,
  ProjectFile,
  UnitGroups,
};
const CLASS_NAMES = new Map<unknown, string>(Object.entries(CLASSES).map(([name, { prototype }]) => [prototype, name]));

/** Fields that are caches or come from the input. Each starts empty. */
const UNSTORED: Readonly<Record<string, Readonly<Record<string, () => unknown>>>> = {
  Dependencies: each('sharedFeatures', () => new Map()),
  LoadOrder: { ...each('runs mainFiles', () => new Map()), loneRun: () => undefined },
  Memberships: each('byGroup byRoots', () => new Map()),
  ProjectFile: each(
    'readOutline watched requiredLibraries table callStatements scopeFacts blocksByEnd',
    () => undefined,
  ),
};

/** Gives a file of the input. `gem` is the one that holds it. */
export type SourceFinder = (path: string, gem: string | undefined) => SourceFile;

/** How a record names the file that its positions count in. */
export type Anchor = ProjectFile | string;

class SourceReference {
  constructor(
    readonly path: unknown,
    readonly gem: unknown,
  ) {}
}

/** The parts of a statement or a scope that records refer to. */
const PARTS = ['', 'value', 'call'];

/** Facts, scopes and builtins are stored as references to where they are found. */
export function describerFor({ files }: Codebase): Describe {
  const places = new Map<unknown, number>();
  const fileStarts: number[] = [];
  let place = 0;
  for (const { readOutline } of files) {
    fileStarts.push(place);
    for (const fact of readOutline ? factsOf(readOutline) : []) {
      for (const part of PARTS) {
        const object = partOf(fact, part);
        if (object) places.set(object, place);
        place += 1;
      }
    }
  }
  return (object) => {
    const prototype: unknown = Object.getPrototypeOf(object);
    if (prototype === Object.prototype) {
      const known = 'is' in object ? places.get(object) : undefined;
      if (known !== undefined) {
        const index = lastAtMost(fileStarts, known);
        return { type: 'Fact', fields: { file: files[index], place: known - fileStarts[index]! } };
      }
      const { name } = object as { name?: string };
      return 'isComplete' in object && builtins.module(name!) === object
        ? { type: 'Builtin', fields: { name } }
        : undefined;
    }
    if (object instanceof SourceReference) return { type: 'Source', fields: { ...object } };
    if (object instanceof Scope) return { type: 'Scope', fields: { table: object.table, id: object.id } };
    if (object instanceof ScopeTable)
      return { type: 'ScopeTable', fields: { file: object.file, replay: object.replay } };
    const type = CLASS_NAMES.get(prototype);
    if (type === undefined) throw new TypeError(`A ${object.constructor.name} cannot be stored`);
    if (!UNSTORED[type]) return { type, fields: object as Fields };
    const fields: Fields = { ...object };
    for (const [key, empty] of Object.entries(UNSTORED[type])) fields[key] = empty();
    if (object instanceof ProjectFile && !(fields.source instanceof UnreadWord))
      fields.source = new SourceReference(fields.path, fields.gem);
    return { type, fields };
  };
}

/** `edits` holds the files whose text has changed since, each under itself and under its path. */
export function revivalsFor(sourceAt: SourceFinder, edits: ReadonlyMap<Anchor | undefined, OutlineEdit>): Revivals {
  const classes = Object.entries(CLASSES).map(([name, { prototype }]): [string, Revival] => [name, { prototype }]);
  const types: Record<string, Revival> = {
    ...Object.fromEntries(classes),
    Source: { revive: ({ path, gem }: SourceFile) => sourceAt(path, gem) },
    Builtin: { revive: ({ name }: { name: string }) => builtins.module(name)! },
    Fact: {
      isDeferred: true,
      revive({ file, place }: { file: ProjectFile; place: number }) {
        const edit = edits.get(file);
        const fact = factAt(edit?.before ?? file.outline, Math.floor(place / PARTS.length));
        const part = partOf(fact, PARTS[place % PARTS.length]!)!;
        return edit?.facts.get(part) ?? part;
      },
    },
    Scope: {
      revive: ({ table, id }: { table: ScopeTable; id: number }) => table.own(edits.get(table.file)?.scopeId(id) ?? id),
    },
    ScopeTable: {
      revive: ({ file, replay }: Pick<ScopeTable, 'file' | 'replay'>) =>
        replay ? new ScopeTable(file, replay) : file.scopes,
    },
  };
  const readLiteral = (record: Fields): void => {
    if (edits.size > 0) edits.get(anchorOf(record))?.move(record, (part) => anchorOf(part) === undefined);
  };
  return { types, readLiteral };
}

/** The file that a record's positions count in. Without one, they count in that of the record that holds it. */
function anchorOf(record: Fields): Anchor | undefined {
  const { scope } = record;
  if (scope instanceof Scope) return scope.file;
  const { table, from, file, path } = record;
  const anchor = table instanceof ScopeTable ? table.file : (file ?? from);
  return anchor instanceof ProjectFile ? anchor : typeof path === 'string' ? path : undefined;
}

function factsOf({ statements, scopes }: Outline): object[] {
  return [...statements, ...scopes];
}

function factAt({ statements, scopes }: Outline, index: number): object {
  return statements[index] ?? scopes[index - statements.length]!;
}

function partOf(fact: object, part: string): object | undefined {
  return part === '' ? fact : ((fact as Fields)[part] as object | undefined);
}

function lastAtMost(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= value) low = middle;
    else high = middle;
  }
  return low;
}
