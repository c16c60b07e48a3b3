import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

/** What takes longer to load than a small file takes to lint, and what the command has in its place. */
const STAND_INS = {
  // yargs lays out its help with these, and rblint prints its own.
  cliui: 'export default () => { throw new Error("The help of yargs is not bundled"); };',
  'string-width': 'export default (text) => text.length;',
  // yargs checks its own state with these two.
  assert: `
    const fail = (message = 'An assertion of yargs failed') => { throw new Error(message); };
    export const strictEqual = (a, b, message) => Object.is(a, b) || fail(message);
    export const notStrictEqual = (a, b, message) => !Object.is(a, b) || fail(message);`,
  // rblint tells chalk whether to colour.
  '#supports-color': 'export default { stdout: false, stderr: false };',
};

/** An esbuild plugin for the command's bundle. */
export const standIns = {
  name: 'stand-ins',
  setup(build) {
    const filter = new RegExp(`^(?:${Object.keys(STAND_INS).join('|')})$`);
    build.onResolve({ filter }, ({ path, kind, resolveDir }) =>
      kind === 'import-statement' ? { path, namespace: 'stand-in', pluginData: resolveDir } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path, pluginData: resolveDir }) => ({
      contents: STAND_INS[path],
      resolveDir,
    }));
    build.onLoad({ filter: /generated[\\/]modules\.ts$/ }, ({ path }) => tableAsFile(path));
    build.onLoad({ filter: /rails-api[\\/]generated[\\/]table\.ts$/ }, ({ path }) => railsTableAsFile(path));
  },
};

/** In the bundle, half a megabyte of text would be read twice: as source, and again in its bytecode. */
async function tableAsFile(path) {
  const { MODULES } = await importTable(path);
  return { contents: `export const MODULES = ${storedText('builtins.txt', MODULES)};` };
}

/** Read only by a run that asks about Rails. */
async function railsTableAsFile(path) {
  const { readTable } = await importTable(path);
  return { contents: `export const readTable = () => ${storedText('rails.txt', readTable())};` };
}

function importTable(path) {
  const { code } = transformSync(readFileSync(path, 'utf8'), { loader: 'ts' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** Writes the text beside the bundle, and gives the expression that reads it back. */
function storedText(name, text) {
  mkdirSync('dist', { recursive: true });
  if (/[^\0-\xff]/.test(text)) throw new Error(`The table for ${name} no longer fits Latin-1`);
  writeFileSync(`dist/${name}`, text, 'latin1');
  return `require('node:fs').readFileSync(__dirname + '/${name}', 'latin1')`;
}
