import type { TableFact } from '../../../facts/file-facts.ts';
import { isComputed } from '../../../facts/name-pattern.ts';
import type { Framework } from '../../../libraries/description/framework.ts';
import { frameworks } from '../../../libraries/vocabulary.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { kindOf } from '../../lookup/origins.ts';
import type { Project } from '../../lookup/project.ts';
import { ownFilesUsing } from '../../lookup/users.ts';
import { patternsOf } from '../../scopes/name-patterns.ts';
import { ProjectFile } from '../../scopes/project-file.ts';
import { isCall } from '../calls.ts';
import { matchesAny } from './computed-names.ts';
import { isDescribed, perLineage, type Lineage, type Reason } from './lineage.ts';
import { withoutSign } from './mentions.ts';
import { isUnroutedHelper } from './route-helpers.ts';

/** A migration from another branch may be older than the schema's version, and not be in it. */
const RECENT_MIGRATIONS = 5;

export interface ColumnMethods {
  has(name: string): boolean;
  /** Those that a schema proves. */
  readonly names: Iterable<string>;
}

const NO_COLUMNS: ColumnMethods = { has: () => false, names: [] };

/** The methods that a record has for its columns; undefined when its table is not known. None for any other object. */
export const columnMethodsOf = perLineage(gather);

/** A query can select more than the table has, and the schema may be behind a migration. */
export function doubtFromQueries(name: string, lineage: Lineage): Reason {
  const { framework, project } = lineage;
  if (!framework || tableSetterOf(lineage) === undefined) return undefined;
  const columns = columnsThatGive(name, framework);
  const gives = (word: string): boolean => columns.includes(word);
  const source = ownFilesUsing(columns, project).find((file) => {
    const { words, selectedWords } = file.uses();
    return selectedWords.some(gives) || (project.once(pendingMigrations).has(file) && words.some(gives));
  });
  return source && 'a query or a migration names such a column';
}

/** The migrations that a schema may lack. */
function pendingMigrations(project: Project): Set<ProjectFile> {
  const stampOf = ({ path }: ProjectFile): number => parseInt(path.slice(path.lastIndexOf('/') + 1)) || 0;
  const versions = schemasOf(project).flatMap((file) => file.uses().schemaVersion ?? []);
  const version = Math.max(...versions);
  const newestFirst = migrationsOf(project).sort((a, b) => stampOf(b) - stampOf(a));
  const isAhead = (file: ProjectFile): boolean => versions.length > 0 && stampOf(file) > version;
  return new Set(newestFirst.filter((file, index) => index < RECENT_MIGRATIONS || isAhead(file)));
}

function tableSetterOf({ side, bases }: Lineage): string | undefined {
  return side === 'instance' ? [...bases.values()].find((base) => base.tableName)?.tableName : undefined;
}

function gather(lineage: Lineage): ColumnMethods | undefined {
  const { framework, project } = lineage;
  const setter = tableSetterOf(lineage);
  if (!framework || setter === undefined) return NO_COLUMNS;
  const schema = project.once(schemaTables);
  const tables = tablesOf(lineage, setter, framework, schema.length > 0 ? schema : project.once(migratedTables));
  if (tables.length === 0) return undefined;
  if (schema.length === 0) return { has: (name) => mayBeMigrated(name, framework, project), names: [] };
  const names = new Set(tables.flatMap(({ columns }) => columns.flatMap(framework.columnMethods)));
  return { has: (name) => names.has(name), names };
}

/** Without a schema, any word of any migration may be a column of a table that the migrations create. */
function mayBeMigrated(name: string, framework: Framework, project: Project): boolean {
  return columnsThatGive(name, framework).some((column) =>
    framework.mayBeColumnOf(column, project.once(migratedWords)),
  );
}

/** `height` and `height_was`, for `height_was`. */
function columnsThatGive(name: string, framework: Framework): string[] {
  const parts = withoutSign(name).split('_');
  const runs = parts.flatMap((_, start) => parts.slice(start).map((_, last) => parts.slice(start, start + last + 1)));
  return runs.map((run) => run.join('_')).filter((column) => framework.columnMethods(column).includes(name));
}

function migrationsOf({ codebase }: Project): ProjectFile[] {
  return codebase.ownFilesAt((path) => frameworks.some((each) => each.isMigration(path)));
}

function migratedTables(project: Project): TableFact[] {
  return migrationsOf(project).flatMap((file) => file.uses().tables);
}

function migratedWords(project: Project): Set<string> {
  return new Set(migrationsOf(project).flatMap((file) => file.uses().words));
}

/** The tables that the class or a superclass names, or else those that are named after one of them. */
function tablesOf(lineage: Lineage, setter: string, framework: Framework, all: readonly TableFact[]): TableFact[] {
  const { project, ancestors, otherSide } = lineage;
  const isOverridden = (each: Namespace): boolean => {
    return !!each.methods.get(setter)?.some(({ scope }) => !isDescribed(scope.file, lineage));
  };
  // A migration's or a test's model meets the tables of another time or place.
  const roles = lineage.type.subject.definitions.map(({ scope }) => scope.file.role);
  const isApplications = lineage.weighsTests ? roles.every((role) => role === 'library') : roles.includes('library');
  if (!isApplications || otherSide.some(isOverridden)) return [];
  const settings = ancestors.flatMap(({ macroCalls }) => macroCalls.filter(({ method }) => method === `${setter}=`));
  const named = settings.flatMap(({ at, scope }) => patternsOf(isCall(at) ? at.args[0] : undefined, scope));
  if (named.length > 0) {
    const tables = named.map((text) => all.filter(({ name }) => !isComputed(text) && `.${name}`.endsWith(`.${text}`)));
    return tables.some((each) => each.length === 0) ? [] : tables.flat();
  }
  const classes = ancestors.filter((each) => kindOf(each, project.programs.everything) === 'class' && !each.builtin);
  const own = classes.filter(({ definitions }) => definitions.some(({ scope }) => !isDescribed(scope.file, lineage)));
  const models = own.filter(({ name }) => !lineage.bases.has(name));
  return all.filter((table) => models.some(({ name }) => framework.isTableOf(table.name, name)));
}

export function schemaColumns(project: Project): Set<string> {
  return new Set(project.once(schemaTables).flatMap(({ columns }) => columns));
}

/** Whether a framework makes the name for some class: for a route, or for a column of any table. */
export function isGeneratedName(name: string, project: Project): boolean {
  const columns = [...project.once(schemaColumns)].filter((column) => name.includes(column));
  return frameworks.some(({ bases, columnMethods }) => {
    const isOfBase = [...bases.values()].some(({ instance = [], singleton = [] }) =>
      matchesAny([...instance, ...singleton], name),
    );
    return (
      (isOfBase && !isUnroutedHelper(name, project)) || columns.some((column) => columnMethods(column).includes(name))
    );
  });
}

function schemasOf({ codebase }: Project): ProjectFile[] {
  return codebase.ownFilesAt((path) => frameworks.some((each) => each.isSchema(path)));
}

function schemaTables(project: Project): TableFact[] {
  return schemasOf(project).flatMap((file) => file.uses().tables);
}
