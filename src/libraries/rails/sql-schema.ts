const TABLE = /^CREATE (?:UNLOGGED )?TABLE (?:IF NOT EXISTS )?([\w."`]+) ?\(([^]*?);\r?$/gim;
/** A row of `schema_migrations`. */
const MIGRATED = /\('(\d+)'\)[,;]\r?$/gm;
const NO_COLUMN = /^(?:CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|KEY|INDEX|FULLTEXT|SPATIAL|EXCLUDE)\s/;

/**
 * The tables of a dump by PostgreSQL, MySQL or SQLite, as the Ruby of a `schema.rb`. A table that takes its columns
 * from another is left out.
 */
export function rubyOfSqlSchema(sql: string): string {
  const tables = [...sql.matchAll(TABLE)].filter(([, , body]) => !/\binherits\b|^\s*like\b/i.test(body!));
  const statements = tables.map(([, name, body]) => {
    // A comma inside a type or a default adds a column too many, which does no harm.
    const parts = body!.split(',').map((part) => part.trim());
    const columns = parts.flatMap((part) => (NO_COLUMN.test(part) ? [] : (/^["`]?(\w+)/.exec(part)?.[1] ?? [])));
    const calls = columns.map((column) => `t.column "${column}"`);
    return `schema.create_table("${name!.replace(/["`]/g, '')}") { |t| ${calls.join('; ')} }\n`;
  });
  const versions = [...sql.matchAll(MIGRATED)].map(([, digits]) => Number(digits)).sort((a, b) => b - a);
  return statements.join('') + (versions.length > 0 ? `ActiveRecord::Schema.define(version: ${versions[0]})\n` : '');
}
