import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** Set by the build. Undefined when the source runs as it is, as under the tests. */
declare const BUILD:
  { readonly version: string; readonly fingerprint: string; readonly factsFingerprint: string } | undefined;
const build = typeof BUILD === 'undefined' ? undefined : BUILD;

export const version: string = build?.version ?? '0.0.0';

/** Changes whenever the code does. Unbuilt source has no hash, so it trusts nothing that another process stored. */
export const buildFingerprint: string = build?.fingerprint ?? `source-${process.pid}-${Date.now()}`;

/** Changes only with the code that reads files, so that a change to a rule keeps what was parsed. */
export const factsFingerprint: string = build?.factsFingerprint ?? buildFingerprint;

export function wasmPath(name: 'web-tree-sitter' | 'tree-sitter-ruby'): string {
  return build ? beside(`${name}.wasm`) : createRequire(import.meta.url).resolve(`${name}/${name}.wasm`);
}

/** A thread cannot run TypeScript, so the source uses the built worker too. */
export function workerPath(): string {
  return beside(build ? 'worker.cjs' : '../dist/worker.cjs');
}

export function checkThreadPath(): string | undefined {
  return build && beside('check-thread.cjs');
}

function beside(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}
