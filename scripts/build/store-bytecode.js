// Lints a small application, then stores the bytecode of every function that this compiled, for the launcher to load.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import v8 from 'node:v8';

// Bytecode holds only under the flags that it was stored with, and the launcher loads it before any is set.
v8.setFlagsFromString = () => {};

const { loadCommand, parts } = createRequire(import.meta.url)('../../dist/launch.cjs');
const folder = mkdtempSync(join(tmpdir(), 'rblint-build-'));
const lint = (path, ...flags) => loadCommand().main([path, '--cache-dir', join(folder, '.cache'), ...flags]);
const model = join(folder, 'app/models/cart.rb');
const edit = (from, to) => writeFileSync(model, readFileSync(model, 'utf8').replace(from, to));
try {
  const sample = readFileSync(new URL('sample.txt', import.meta.url), 'utf8');
  for (const section of sample.split(/^--- /m).slice(1)) {
    const [, path, text] = /^(\S+)\r?\n([^]*)/.exec(section);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  // One run for each way to a model: linked whole, linked on stored gems, and read back.
  await lint(folder, '--format', 'json');
  edit('"set"', '"time"');
  await lint(folder);
  edit('@seen ||=', '@all ||=');
  await lint(folder);
  edit('  private\n', '  def count = 1\n  private\n');
  await lint(model);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
for (const { script, bytecodePath } of parts.values()) writeFileSync(bytecodePath, script.createCachedData());
// The sample's findings are no failure of the build, but a command that cannot run is.
if (process.exitCode === 1) process.exitCode = 0;
