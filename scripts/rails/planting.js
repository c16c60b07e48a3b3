// Reads mistakes.txt, and puts its files into an application.
//   === name          starts a mistake, or an innocent look-alike
//   try:, rails:      Ruby to evaluate in the booted application, and the exception or `ok` and the start of the value
//   needs: gems       the error is due only where the gems are installed
//   --- path          starts a file; the schema and the routes go before the last `end` of the application's own
//   # <- finding      some rule gives an error on this line, and none does on an unmarked one
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readCases, readFixture } from '../cases/case-file.js';

export const INSERTED = ['db/schema.rb', 'config/routes.rb'];
export const mistakes = readCases(fileURLToPath(new URL('mistakes.txt', import.meta.url)));
export const bareApplication = readFixture(readFileSync(new URL('application.txt', import.meta.url), 'utf8'));

export function plant({ files }, folder) {
  for (const [path, text] of Object.entries(files)) {
    const file = join(folder, path);
    const own = existsSync(file) ? readFileSync(file, 'utf8') : undefined;
    if (own !== undefined && !INSERTED.includes(path)) throw new Error(`The application has a ${path} of its own.`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, own?.replace(/end\s*$/, () => `${text}end\n`) ?? text);
  }
}

export function inScratchFolder(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'rblint-rails-')));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
