import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { buildFingerprint } from '../assets.ts';

export interface LoadedCommand {
  readonly exports: typeof import('./main.ts');
  readonly script: Script;
  readonly bytecodePath: string;
}

/** Node's modules that take milliseconds to load, and that a short run may never call. */
const DEFERRED = /^(?:node:)?(?:assert|child_process|crypto|fs\/promises|os|timers\/promises|worker_threads|zlib)$/;

/**
 * Loads the bundled command, with the bytecode that the build stored beside it if this is the same Node on the same
 * kind of machine. Runs only from `dist`.
 */
export function loadCommand(): LoadedCommand {
  const filename = join(__dirname, 'cli.js');
  const maker = [buildFingerprint, process.version, process.platform, process.arch].join('-');
  const bytecodePath = join(__dirname, `cli-${maker}.bytecode`);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: readIfPresent(bytecodePath) });
  const loaded = { exports: {} as LoadedCommand['exports'] };
  script.runInThisContext()(loaded, requireOnFirstUse, filename, __dirname);
  return { exports: loaded.exports, script, bytecodePath };
}

function requireOnFirstUse(name: string): unknown {
  if (!DEFERRED.test(name)) return process.getBuiltinModule(name);
  const loaded = (): object => process.getBuiltinModule(name)!;
  const forwarding: ProxyHandler<object> = {
    get: (_, key) => Reflect.get(loaded(), key),
    ownKeys: () => Object.keys(loaded()),
  };
  return new Proxy({}, forwarding);
}

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
