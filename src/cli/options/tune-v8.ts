import { setFlagsFromString } from 'node:v8';

/** A run is too short to repay the compiler for deep inlining, and its threads need the cores. */
const INLINING_BUDGET = 200;

/**
 * By default V8 starts to optimize the grammar's huge lexer within the first file, and the process cannot end until
 * that is done. Only so much source pays for it.
 */
const SOURCE_BYTES_TO_OPTIMIZE = 500_000;
const WASM_BUDGETS = { patient: 1_000_000_000, eager: 2_000_000 };

let largestBatch = 0;

/**
 * The command's process is its own to tune; the API leaves its host alone. It is done late, since stored bytecode,
 * Node's own too, holds only under the flags that it was stored with.
 */
export function tuneForParsing(bytes: number): void {
  largestBatch = Math.max(largestBatch, bytes);
  const budget = largestBatch < SOURCE_BYTES_TO_OPTIMIZE ? WASM_BUDGETS.patient : WASM_BUDGETS.eager;
  setFlagsFromString(`--wasm-tiering-budget=${budget}`);
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${INLINING_BUDGET}`);
}
