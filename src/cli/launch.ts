// Runs only from `dist`. See scripts/build.js for what lies there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { buildFingerprint } from '../assets.ts';

/** Node's modules that take milliseconds to load, and that a short run may never call. */
const DEFERRED = /^(?:node:)?(?:child_process|crypto|os|timers\/promises|v8|worker_threads|zlib)$/;

/** Bytecode holds only for the same source, on the same Node and kind of machine. */
const BYTECODE_SUFFIX = `.${[buildFingerprint, process.version, process.platform, process.arch].join('-')}.bytecode`;

/** What has been loaded so far, by name. The build stores each script's bytecode. */
export const parts = new Map<string, { exports: unknown; script: Script; bytecodePath: string }>();

export function loadCommand(): typeof import('./main.ts') {
  const obstacle = obstacleToLoading();
  if (obstacle === undefined) return loadPart('cli') as typeof import('./main.ts');
  console.error(`rblint: ${obstacle}`);
  return process.exit(2);
}

/** Either would end in a stack trace and exit code 1, which means findings. */
function obstacleToLoading(): string | undefined {
  if (!process.getBuiltinModule) return `needs Node 20.19 or later, and this is ${process.version}.`;
  try {
    process.cwd();
    return undefined;
  } catch {
    return 'the working directory no longer exists.';
  }
}

function loadPart(name: string): unknown {
  if (!parts.has(name)) {
    const filename = join(__dirname, `${name}.js`);
    const bytecodePath = join(__dirname, name + BYTECODE_SUFFIX);
    const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: readIfPresent(bytecodePath) });
    const part = { exports: {}, script, bytecodePath };
    script.runInThisContext()(part, requireForPart, filename, __dirname);
    parts.set(name, part);
  }
  return parts.get(name)!.exports;
}

function requireForPart(name: string): unknown {
  if (!DEFERRED.test(name)) return process.getBuiltinModule(name) ?? loadPart(name);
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
