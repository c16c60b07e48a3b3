import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A run is too short to repay the compiler for deep inlining, and its threads need the cores. */
const INLINING_BUDGET = 200;

/** Thirty times V8's own, with which a run spends a third of its time compiling code that it is nearly done with. */
const OPTIMIZING_BUDGET = 2_000_000;

/** Most of what a run makes stays, and the young generation would copy it at each of its small steps. */
const YOUNG_GENERATION_GROWTH = 16;

/**
 * By default V8 starts to optimize the grammar's huge lexer within the first file, and the process cannot end until
 * that is done. Only so much source pays for it.
 */
const SOURCE_BYTES_TO_OPTIMIZE = 500_000;
/** V8 optimizes only the function of this index. No budget is large enough to hold it back for one long file. */
const WASM_FILTERS = { none: 1_000_000, all: -1 };

/** For a huge project, where memory counts for more than the time of collections. V8's heap would grow fourfold. */
const FRUGAL_GROWTH_PERCENT = 20;

let largestBatch = 0;

/**
 * The command's process is its own to tune; the API leaves its host alone. It is done late, since stored bytecode,
 * Node's own too, holds only under the flags that it was stored with.
 */
export function tuneForParsing(bytes: number): void {
  largestBatch = Math.max(largestBatch, bytes);
  const filter = largestBatch < SOURCE_BYTES_TO_OPTIMIZE ? WASM_FILTERS.none : WASM_FILTERS.all;
  setFlagsFromString(`--wasm-tier-up-filter=${filter}`);
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${INLINING_BUDGET}`);
  setFlagsFromString(`--interrupt-budget=${OPTIMIZING_BUDGET}`);
  setFlagsFromString(`--semi-space-growth-factor=${YOUNG_GENERATION_GROWTH}`);
}

/** Collects the garbage now, and sooner from now on. */
export function saveMemory(): void {
  setFlagsFromString(`--heap-growing-percent=${FRUGAL_GROWTH_PERCENT}`);
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
