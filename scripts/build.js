// Builds `dist/`: all that an installed rblint needs, with no dependency left to install.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeDeclarations } from './build/declarations.js';
import { deferHelpLayout } from './build/defer-help-layout.js';
import { sourceFingerprint } from './build/fingerprint.js';
import { thirdPartyLicences } from './build/licences.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const WASM_PACKAGES = ['web-tree-sitter', 'tree-sitter-ruby'];
const PRELUDE = `'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;`;

const common = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  // The launcher compiles the bundle as a plain script, where `import()` does not work.
  supported: { 'dynamic-import': false },
  // Its ES module declares a `require` of its own, which would hide the one that replaces `import()`.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  define: { BUILD: JSON.stringify({ version, fingerprint: sourceFingerprint() }), 'import.meta.url': 'bundleUrl' },
  legalComments: 'none',
  preserveSymlinks: true,
  metafile: true,
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: { launch: 'src/cli/launch.ts', index: 'src/index.ts', worker: 'src/workspace/worker.ts' },
    outExtension: { '.js': '.cjs' },
    banner: { js: PRELUDE },
  }),
  // Not a module but one function, which the launcher compiles and calls.
  build({
    ...common,
    entryPoints: { cli: 'src/cli/main.ts' },
    plugins: [deferHelpLayout],
    banner: { js: `(function (module, require, __filename, __dirname) {${PRELUDE}` },
    footer: { js: '})' },
  }),
]);

// The launcher reads it as Latin-1, which is much quicker. esbuild leaves regular expressions and comments unescaped.
const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.js', readFileSync('dist/cli.js', 'utf8').replace(/[\x80-\uffff]/g, escape));

for (const name of WASM_PACKAGES) cpSync(require.resolve(`${name}/${name}.wasm`), `dist/${name}.wasm`);
const bundledFiles = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', thirdPartyLicences(bundledFiles, WASM_PACKAGES));
writeDeclarations(['index', 'api']);
execFileSync(process.execPath, ['scripts/build/store-bytecode.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
