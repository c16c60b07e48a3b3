// Measures constant lookups in real Rails applications: the share of references with a definite answer, and the share
// of random misspellings that are errors, with and without gems.
// Usage: node scripts/accuracy/constants.js [--misses] [--installed] [APP...]
// With --installed, the gems are those of GEM_HOME; otherwise they are unpacked into .corpus first.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { apps, CORPUS, installGemsOf, markAsProject } from './corpus.js';
import { rblint, readProject } from './source.js';
import { percent, printTable } from './tally.js';

const DEFAULT_APPS = ['lobsters', 'postal', 'huginn', 'maybe', 'rubygems.org'];
const MISSPELLINGS_PER_APP = 100;
/** Each lies in a file of its own. One in a superclass's name may still hide another, which counts as a miss. */
const MISSPELLINGS_PER_RUN = 34;
const LEAST_DEFINITE = 0.99;
const LEAST_CAUGHT = 0.9;
const RULES = ['undefined-constant', 'unreachable-constant', 'broken-autoload', 'misspelled-name'];
const CACHE = join(CORPUS, 'constants-cache');

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { misses: { type: 'boolean' }, installed: { type: 'boolean' } },
});

const rows = [];
for (const name of positionals.length > 0 ? positionals : DEFAULT_APPS) {
  const app = apps.find((each) => each.name === name);
  const folder = markAsProject(app.folder, app.howToGet);
  if (!flags.installed) installGemsOf(folder);
  const references = referencesIn(rblint.buildProject(await readProject(folder, { cache: CACHE })));
  const definite = references.filter(({ isDefinite }) => isDefinite).length;
  const runs = misspellingsOf(references, randomNumbers(name));
  const [withGems, without] = [await count(runs, folder, true), await count(runs, folder, false)];
  rows.push([name, references.length, definite, runs.flat().length, withGems.errors, without.errors, without.warnings]);
}
const total = ['all', ...rows[0].slice(1).map((_, column) => rows.reduce((sum, row) => sum + row[column + 1], 0))];
printTable([
  ['', 'references', 'definite', 'misspelled', 'errors with gems', 'errors without', 'warnings without'],
  ...[...rows, total].map(([name, references, definite, planted, ...caught]) => {
    return [name, references, percent(definite, references), planted, ...caught.map((each) => percent(each, planted))];
  }),
]);
const isMet = total[2] / total[1] >= LEAST_DEFINITE && total[4] / total[3] >= LEAST_CAUGHT;
console.log(`The targets (99% definite, 90% of misspellings errors with gems) are ${isMet ? 'met' : 'missed'}.`);
process.exitCode = isMet ? 0 : 1;

/** Every reference in the application's own files: views, tests, migrations and scripts too. */
function referencesIn({ codebase }) {
  return codebase.files
    .filter(({ gem }) => gem === undefined)
    .flatMap((file) =>
      file.uses().references.map(({ path, scope, start, end }) => {
        const nesting = rblint.nestingOf(file.scopes.get(scope));
        const answer = rblint.lookupPath(path, nesting, { program: rblint.programOf(file) });
        return { file: file.path, path, start, end, isDefinite: answer.is !== 'unknown' };
      }),
    );
}

function misspellingsOf(references, random) {
  const runs = [];
  for (let planted = 0; planted < MISSPELLINGS_PER_APP;) {
    const reference = references[random(references.length)];
    const text = readFileSync(reference.file, 'utf8');
    const segments = reference.path.split('::');
    const index = random(segments.length);
    const slip = slipIn(segments[index], random);
    if (slip === segments[index] || text.slice(reference.start, reference.end) !== reference.path) continue;
    const written = segments.with(index, slip).join('::');
    const before = text.slice(0, reference.start);
    const hasRoom = (run) => run.length < MISSPELLINGS_PER_RUN && run.every(({ file }) => file !== reference.file);
    const run = runs.find(hasRoom) ?? runs[runs.push([]) - 1];
    run.push({
      ...reference,
      written,
      line: before.split('\n').length,
      text: before + written + text.slice(reference.end),
    });
    planted += 1;
  }
  return runs;
}

/** Drops, doubles, swaps or replaces one letter after the first. */
function slipIn(name, random) {
  if (name.length < 2) return name;
  const at = 1 + random(name.length - 1);
  const [head, letter, tail] = [name.slice(0, at), name[at], name.slice(at + 1)];
  const other = String.fromCharCode((/[a-z]/.test(letter) ? 97 : 65) + random(26));
  return head + [tail, letter + letter + tail, tail.slice(0, 1) + letter + tail.slice(1), other + tail][random(4)];
}

async function count(runs, folder, gems) {
  const counts = { errors: 0, warnings: 0 };
  for (const run of runs) {
    const sources = Object.fromEntries(run.map(({ file, text }) => [file, text]));
    const { findings } = await rblint.lint({ cwd: folder, sources, gems, select: RULES, cache: CACHE, jobs: 1 });
    for (const { file, line, written } of run) {
      const here = findings.filter((each) => each.path === relative(folder, file) && each.line === line);
      if (here.some(({ severity, message }) => severity === 'error' && message.includes(written))) counts.errors += 1;
      else if (gems && flags.misses) console.log(`missed ${written} at ${relative(CORPUS, file)}:${line}`);
      if (here.some(({ rule }) => rule === 'misspelled-name')) counts.warnings += 1;
    }
  }
  return counts;
}

/** Whole numbers below a bound, the same in every run. */
function randomNumbers(seed) {
  let state = [...seed].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 2147483647, 7);
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}
