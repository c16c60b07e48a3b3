import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { standIns } from './stand-ins.js';

/**
 * Packages that many runs never call. Each is a file of its own, like yargs, since reading is a large share of a short
 * run.
 */
const SIDE_PACKAGES = ['yaml', 'picomatch', 'diff'];

/** Only `rblint server` loads these. */
const SERVER_PACKAGES = ['vscode-languageserver/node', 'vscode-languageserver-textdocument'];

/** Builds what the launcher loads. A part is no module but one function, which the launcher compiles and calls. */
export function buildCommandParts(common) {
  const buildPart = async (name, options) => {
    const outfile = `dist/${name}.js`;
    const result = await build({
      ...common,
      ...options,
      outfile,
      // Names stay, for the stack traces of --debug.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      banner: { js: `(function (module, require, __filename, __dirname) {${common.banner.js}` },
      footer: { js: '})' },
    });
    writeFileSync(outfile, asAscii(readFileSync(outfile, 'utf8')));
    return result;
  };
  const exporting = (value) => ({ contents: `module.exports = ${value};`, resolveDir: process.cwd() });
  const withSideParts = { external: SIDE_PACKAGES, plugins: [standIns] };
  return [
    buildPart('cli', {
      ...withSideParts,
      entryPoints: ['src/cli/main.ts'],
      external: [...SIDE_PACKAGES, ...SERVER_PACKAGES, 'yargs'],
    }),
    buildPart('yargs', { ...withSideParts, stdin: exporting("require('yargs').default") }),
    ...[...SIDE_PACKAGES, ...SERVER_PACKAGES].map((name) =>
      buildPart(name, { stdin: exporting(`require('${name}')`) }),
    ),
  ];
}

/** The launcher does not decode UTF-8, and esbuild leaves regular expressions unescaped. */
function asAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
