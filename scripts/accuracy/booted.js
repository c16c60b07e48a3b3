// Checks "absent" against reflection, for constants and methods, in a booted Rails 8 application that uses ten popular
// gems. No name that Ruby shows may be called absent; made-up names beside them show that the model can say so at all.
// Needs Ruby 3.2 or later as `ruby`; installs the gems into .corpus/booted.
// Usage: node scripts/accuracy/booted.js [--misses] [--reuse]    (--reuse keeps the reflection of an earlier run)
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readFixture } from '../cases/case-file.js';
import { askAboutConstants } from './booted/constants.js';
import { askAboutMethods } from './booted/methods.js';
import { CORPUS } from './corpus.js';
import { printTable } from './tally.js';

const APP = join(CORPUS, 'booted', 'app');
const GEMS = join(CORPUS, 'booted', 'gems');
const TRUTH = join(CORPUS, 'booted', 'reflection.json');

process.env.GEM_HOME = GEMS;
const { files } = readFixture(readFileSync(new URL('booted/app.txt', import.meta.url), 'utf8'));
if (!process.argv.includes('--reuse') || !existsSync(TRUTH)) reflect();
const truth = JSON.parse(readFileSync(TRUTH, 'utf8'));
const app = { folder: APP, files, truth, cache: join(CORPUS, 'booted', 'cache') };

const rows = [
  rowOf('constants', await askAboutConstants(app, true)),
  rowOf('constants, without gems', await askAboutConstants(app, false)),
  rowOf('methods', await askAboutMethods(app)),
];
printTable([['', 'names that exist', 'called absent', 'made-up names', 'called absent'], ...rows]);
process.exitCode = rows.every(([, , wrong, , right]) => wrong === 0 && right > 0) ? 0 : 1;

function rowOf(title, questions) {
  const [real, madeUp] = [true, false].map((exists) => questions.filter((each) => each.exists === exists));
  const wrong = real.filter(({ isAbsent }) => isAbsent);
  for (const { name } of wrong) console.log(`${title}: falsely absent: ${name}`);
  const unproven = process.argv.includes('--misses') ? madeUp.filter(({ isAbsent }) => !isAbsent) : [];
  for (const { name } of unproven) console.log(`${title}: not proven absent: ${name}`);
  return [title, real.length, wrong.length, madeUp.length, madeUp.filter(({ isAbsent }) => isAbsent).length];
}

function reflect() {
  rmSync(APP, { recursive: true, force: true });
  for (const [path, text] of Object.entries({ ...files, '.rblint.yml': '' })) {
    mkdirSync(dirname(join(APP, path)), { recursive: true });
    writeFileSync(join(APP, path), text);
  }
  const run = (command, ...args) => execFileSync(command, args, { cwd: APP, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const gems = [...files.Gemfile.matchAll(/^gem "(\w+)"(?:, "(.+)")?/gm)].map((match) =>
    match.slice(1).filter(Boolean).join(':'),
  );
  run('gem', 'install', '--install-dir', GEMS, '--conservative', '--no-document', ...gems);
  run('ruby', '-rbundler', '-e', 'Bundler.definition.lock');
  run('ruby', '-W0', fileURLToPath(new URL('booted/reflect-app.rb', import.meta.url)), TRUTH);
}
