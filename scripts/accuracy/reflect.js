// Loads gems in Ruby, and compares what reflection says of them with the model's answers.
// Usage: node scripts/accuracy/reflect.js [--unknowns] [--all-files] [GEM...]
import { parseArgs } from 'node:util';
import { CORPUS } from './corpus.js';
import { subjects } from './gems/subjects.js';
import { Comparison, QUESTIONS } from './reflection/compare.js';
import { rblint, readProject } from './source.js';
import { printTable, Tally } from './tally.js';

const LEAST_AGREEMENT = 0.999;
const LEAST_DEFINITE_REFERENCES = 0.9;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { unknowns: { type: 'boolean' }, 'all-files': { type: 'boolean' } },
});

/** Ruby can only speak of the files that it loaded, so the model reads the others as empty. */
async function modelOf({ folder }, loaded) {
  const input = await readProject(folder);
  if (flags['all-files']) return rblint.buildProject(input);
  const { outline, uses } = rblint.extractFacts(await rblint.loadParser(), '');
  const files = input.files.map(({ path, gem }, index) => {
    return loaded.has(path) ? input.files[index] : { path, gem, outline, uses: () => uses };
  });
  return rblint.buildProject({ ...input, files });
}

const totals = Object.fromEntries(QUESTIONS.map((question) => [question, new Tally()]));
const rows = [];
for (const subject of subjects(positionals)) {
  const truth = subject.askRuby('reflection/reflect-gem.rb');
  const { tallies, disagreements, unknowns } = new Comparison(await modelOf(subject, new Set(truth.loaded)), truth);
  for (const line of [...disagreements, ...(flags.unknowns ? unknowns : [])]) {
    console.log(`${subject.name}: ${line.replaceAll(`${CORPUS}/`, '')}`);
  }
  for (const question of QUESTIONS) totals[question].add(tallies[question]);
  rows.push([subject.name, ...sumOf(tallies).cells]);
}

const all = sumOf(totals);
printTable([
  ['', ...Tally.HEADINGS],
  ...rows,
  ...QUESTIONS.map((question) => [`all ${question}`, ...totals[question].cells]),
  [`all, in ${rows.length} gems`, ...all.cells],
]);
const { definite, unknown } = totals.constants;
const isMet =
  all.agree / all.definite >= LEAST_AGREEMENT && definite / (definite + unknown) >= LEAST_DEFINITE_REFERENCES;
console.log(`The targets (99.9% agreement, 90% of constants definite) are ${isMet ? 'met' : 'missed'}.`);
process.exitCode = isMet ? 0 : 1;

function sumOf(tallies) {
  return Object.values(tallies).reduce((sum, tally) => sum.add(tally), new Tally());
}
