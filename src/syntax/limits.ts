/** Open keywords, brackets and interpolations. Chains of calls and operators do not nest, and have no limit. */
export const MAX_NESTING = 1000;

/** The grammar's tree must fit in WebAssembly's memory, which it cannot recover from exhausting. */
export const MAX_TOKENS = 4_000_000;
