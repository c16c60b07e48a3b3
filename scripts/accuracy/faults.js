// Plants faults in copies of real gems, has Ruby say which of them break the gem, and counts those that rblint reports.
// Usage: node scripts/accuracy/faults.js [--seed N] [--kind KIND] [GEM...]
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { CORPUS } from './corpus.js';
import { subjects } from './gems/subjects.js';
import { rblint } from './source.js';
import { percent, printTable } from './tally.js';

const LEAST_REPORTED = 0.9;

/** Only errors count: `compact-nesting` would warn of every collapse, harmful or not. */
const RULES_BY_KIND = {
  collapse: ['unreachable-constant', 'premature-constant'],
  include: ['ineffective-include'],
  misspell: ['method-missing-recursion'],
  swap: ['kind-mismatch'],
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, kind: { type: 'string' } },
});
const kinds = Object.keys(RULES_BY_KIND).filter((kind) => (flags.kind ?? kind) === kind);
if (kinds.length === 0) throw new Error(`The kinds are ${Object.keys(RULES_BY_KIND).join(', ')}.`);

async function errorsIn({ folder }, select, sources) {
  const cache = join(CORPUS, 'cache');
  const { findings } = await rblint.lint({ cwd: folder, paths: ['lib'], select, sources, cache, jobs: 1 });
  return findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
}

const counts = new Map(kinds.map((kind) => [kind, { planted: 0, breaking: 0, reported: 0 }]));
for (const subject of subjects(positionals)) {
  let before;
  for (const { kind, file, line, source, damage } of subject
    .askRuby('faults/plant.rb', flags.seed)
    .filter(({ kind }) => counts.has(kind))) {
    const count = counts.get(kind);
    count.planted += 1;
    if (!damage) continue;
    count.breaking += 1;
    before ??= await errorsIn(subject, Object.values(RULES_BY_KIND).flat());
    const after = await errorsIn(subject, RULES_BY_KIND[kind], { [file]: source });
    if (after.some((error) => !before.includes(error))) count.reported += 1;
    else console.log(`missed ${kind} at ${relative(CORPUS, file)}:${line}: ${damage}`);
  }
}

printTable([
  ['', 'planted', 'break the gem', 'reported', 'share'],
  ...[...counts].map(([kind, count]) => [kind, ...Object.values(count), percent(count.reported, count.breaking)]),
]);
const isMet = [...counts.values()].every(({ breaking, reported }) => reported / breaking >= LEAST_REPORTED);
console.log(`The target (90% of each kind) is ${isMet ? 'met' : 'missed'}.`);
process.exitCode = isMet ? 0 : 1;
