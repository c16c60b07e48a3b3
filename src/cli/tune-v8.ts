import { setFlagsFromString } from 'node:v8';

/** A run is too short to repay the compiler for deep inlining, and its threads need the cores. */
const INLINING_BUDGET = 200;

/**
 * By default V8 starts to optimize the grammar's huge lexer within the first file, and the process cannot end until
 * that is done. Only so much source pays for it.
 */
const SOURCE_BYTES_TO_OPTIMIZE = 500_000;
const WASM_BUDGETS = { patient: 1_000_000_000, eager: 2_000_000 };

/** The command's process is its own to tune. The API leaves its host alone. */
export function tuneForShortRun(): void {
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${INLINING_BUDGET}`);
  setFlagsFromString(`--wasm-tiering-budget=${WASM_BUDGETS.patient}`);
}

/** Takes effect for the parsers that start afterwards. */
export function tuneForParsing(bytes: number): void {
  if (bytes >= SOURCE_BYTES_TO_OPTIMIZE) setFlagsFromString(`--wasm-tiering-budget=${WASM_BUDGETS.eager}`);
}
