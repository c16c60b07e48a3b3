/** The calls whose arguments name what a query selects. Each such name becomes a method of the records. */
export const SELECTING_CALLS: ReadonlySet<string> = new Set(['select', 'reselect', '_select!', 'as', 'alias']);

/** The call with which a schema describes a table. Each call in its block names columns. */
export const TABLE_CALL = 'create_table';

/** The columns that such a call adds, given the names among its arguments. */
export function columnsAddedBy(call: string, names: readonly string[]): readonly string[] {
  if (/index|constraint|foreign_key/.test(call)) return [];
  if (call === 'timestamps') return ['created_at', 'updated_at'];
  return call === 'references' || call === 'belongs_to'
    ? names.flatMap((name) => [`${name}_id`, `${name}_type`])
    : names;
}
