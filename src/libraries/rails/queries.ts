/** The calls whose arguments name what a query selects. Each such name becomes a method of the records. */
export const SELECTING_CALLS: ReadonlySet<string> = new Set(['select', 'reselect', '_select!', 'as', 'alias']);
