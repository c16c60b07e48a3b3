import { mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a module that imports from the TypeScript source, by paths from the project's root. */
export async function importSource(contents) {
  // Inside node_modules, the bundle finds the packages that it leaves out.
  const folder = `${ROOT}node_modules/.cache`;
  const outfile = `${folder}/rblint-source-${process.pid}.mjs`;
  mkdirSync(folder, { recursive: true });
  await build({
    stdin: { contents, resolveDir: ROOT },
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
  });
  try {
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(outfile);
  }
}
