/** Open keywords, brackets and interpolations. Chains of calls and operators do not nest, and have no limit. */
export const MAX_NESTING = 1000;

/** Strings inside each other's `#{}`. The grammar can keep track of no more. */
export const MAX_INTERPOLATIONS = 200;

/** Broken statements in one file. With more, the file is given up whole, and gets one finding. */
export const MAX_PROBLEMS = 100;

/** A token takes up to 1 kB of the grammar's 2 GB of memory, which it cannot recover from exhausting. */
export const MAX_TOKENS = 1_500_000;
