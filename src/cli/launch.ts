import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { buildFingerprint } from '../assets.ts';

export interface LoadedCommand {
  readonly exports: { main(args: readonly string[]): Promise<void> };
  readonly script: Script;
  readonly codeCachePath: string;
}

/**
 * Loads the bundled command with the bytecode that the build stored beside it. V8 refuses bytecode from another
 * version of itself, and the fingerprint in the name rules out that of another build. Runs only from `dist`.
 */
export function loadCommand(): LoadedCommand {
  const filename = join(__dirname, 'cli.cjs');
  const codeCachePath = join(__dirname, `cli-${buildFingerprint}.bytecode`);
  const source = `(function (module, exports, require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: readIfPresent(codeCachePath) });
  const loaded = { exports: {} as LoadedCommand['exports'] };
  script.runInThisContext()(loaded, loaded.exports, require, filename, __dirname);
  return { exports: loaded.exports, script, codeCachePath };
}

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
