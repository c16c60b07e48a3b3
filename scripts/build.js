// Builds `dist/`: all that an installed rblint needs, with no dependency left to install.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildCommandParts } from './build/command-parts.js';
import { writeDeclarations } from './build/declarations.js';
import { sourceFingerprints } from './build/fingerprint.js';
import { thirdPartyLicences } from './build/licences.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const WASM_PACKAGES = ['web-tree-sitter', 'tree-sitter-ruby'];

// A build that is fresh is left alone, so that checks which start with one can run side by side.
const STAMP_PATH = 'dist/stamp.txt';
const stamp = [sourceFingerprints().fingerprint, process.version, process.platform, process.arch].join(' ');
if (existsSync(STAMP_PATH) && readFileSync(STAMP_PATH, 'utf8') === stamp) process.exit();

const common = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  // The launcher compiles the bundle as a plain script, where `import()` does not work.
  supported: { 'dynamic-import': false },
  // Its ES module declares a `require` of its own, which would hide the one that replaces `import()`.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  define: { BUILD: JSON.stringify({ version, ...sourceFingerprints() }), 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  legalComments: 'none',
  preserveSymlinks: true,
  metafile: true,
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: {
      launch: 'src/cli/launch.ts',
      index: 'src/index.ts',
      worker: 'src/workspace/worker.ts',
      'check-thread': 'src/cli/check-thread.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
  }),
  ...buildCommandParts(common),
]);

for (const name of WASM_PACKAGES) cpSync(require.resolve(`${name}/${name}.wasm`), `dist/${name}.wasm`);
const bundledFiles = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', thirdPartyLicences(bundledFiles, WASM_PACKAGES));
writeDeclarations(['index', 'api']);
execFileSync(process.execPath, ['scripts/build/store-bytecode.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
writeFileSync(STAMP_PATH, stamp);
