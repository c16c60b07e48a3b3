// Plants faults in copies of real gems, has Ruby say which of them break the gem, and counts those that rblint reports.
// A renamed local is planted in the applications too, which are read with their gems.
// Usage: node scripts/accuracy/faults.js [--seed N] [--kind KIND]... [GEM or APPLICATION...]
import { execFileSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { apps, CORPUS, installGemsOf, markAsProject } from './corpus.js';
import { subjects } from './gems/subjects.js';
import { rblint } from './source.js';
import { percent, printTable } from './tally.js';

const LEAST_REPORTED = 0.9;
const IN_APPS = 'rename-in-app';
const PLANT_IN_APP = fileURLToPath(new URL('faults/plant-in-app.rb', import.meta.url));

/** `isLocal`: the fault shows on its own line, and in no other file. */
const UNDEFINED_NAME = {
  rules: ['undefined-method', 'wrong-receiver', 'method-missing-recursion', 'misspelled-name'],
  isLocal: true,
};
const KINDS = {
  // `compact-nesting` would warn of every collapse, harmful or not.
  collapse: {
    rules: ['unreachable-constant', 'undefined-constant', 'premature-constant', 'broken-autoload', 'kind-mismatch'],
  },
  include: { rules: ['ineffective-include'] },
  misspell: { rules: ['method-missing-recursion'] },
  swap: { rules: ['kind-mismatch'] },
  rename: UNDEFINED_NAME,
  stale: UNDEFINED_NAME,
  [IN_APPS]: UNDEFINED_NAME,
};

const { values: flags, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, kind: { type: 'string', multiple: true } },
});
const kinds = flags.kind ?? Object.keys(KINDS);
if (!kinds.every((kind) => kind in KINDS)) throw new Error(`The kinds are ${Object.keys(KINDS).join(', ')}.`);

async function findingsIn(folder, rules, faults) {
  const select = rules.filter((id) => rblint.rules.some((rule) => rule.id === id));
  const sources = Object.fromEntries(faults.map(({ file, source }) => [file, source]));
  const paths = rules === UNDEFINED_NAME.rules ? Object.keys(sources) : ['lib'];
  const { findings } = await rblint.lint({
    cwd: folder,
    paths,
    select,
    sources,
    cache: join(CORPUS, 'cache'),
    jobs: 1,
  });
  return findings.map(({ path, line, rule, severity }) => ({ place: `${join(folder, path)}:${line}`, rule, severity }));
}

const oneEach = (faults, key) => [...new Map(faults.map((fault) => [fault[key], fault])).values()];

/** For each fault, the findings that it causes. Local faults share a run if their files and their names differ. */
async function* trials(folder, { rules, isLocal }, faults) {
  const before = isLocal || faults.length === 0 ? [] : await findingsIn(folder, rules, []);
  const isNew = ({ place, rule }) => !before.some((old) => old.place === place && old.rule === rule);
  for (let left = faults; left.length > 0;) {
    const batch = isLocal ? oneEach(oneEach(left, 'file'), 'damage') : left.slice(0, 1);
    const after = await findingsIn(folder, rules, batch);
    for (const fault of batch) {
      yield [fault, after.filter(isLocal ? ({ place }) => place === `${fault.file}:${fault.line}` : isNew)];
    }
    left = left.filter((fault) => !batch.includes(fault));
  }
}

const counts = new Map(kinds.map((kind) => [kind, { planted: 0, breaking: 0, reported: 0, warned: 0 }]));

async function tally(kind, folder, faults) {
  const count = counts.get(kind);
  const breaking = faults.filter(({ damage }) => damage);
  count.planted += faults.length;
  count.breaking += breaking.length;
  for await (const [{ file, line, damage }, findings] of trials(folder, KINDS[kind], breaking)) {
    const isReported = findings.some(({ severity }) => severity === 'error');
    if (isReported) count.reported += 1;
    else console.log(`missed ${kind} at ${relative(CORPUS, file)}:${line}: ${damage}`);
    if (!isReported && findings.length > 0) count.warned += 1;
  }
}

const gemNames = names.filter((name) => !apps.some((app) => app.name === name));
const gemKinds = names.length > 0 && gemNames.length === 0 ? [] : kinds.filter((kind) => kind !== IN_APPS);
for (const subject of gemKinds.length > 0 ? subjects(gemNames) : []) {
  for (const kind of gemKinds) await tally(kind, subject.folder, subject.askRuby('faults/plant.rb', flags.seed, kind));
}
// The Rails repository is a set of gems, which are planted in above.
const isChosen = ({ name }) => kinds.includes(IN_APPS) && (names.length > 0 ? names.includes(name) : name !== 'rails');
for (const app of apps.filter(isChosen)) {
  const folder = markAsProject(app.folder, app.howToGet);
  installGemsOf(folder);
  const options = { env: { ...process.env, GEM_HOME: undefined, LANG: 'C.UTF-8' }, maxBuffer: 2 ** 30 };
  await tally(IN_APPS, folder, JSON.parse(execFileSync('ruby', ['-W0', PLANT_IN_APP, flags.seed, folder], options)));
}

const measured = [...counts].filter(([, { breaking }]) => breaking > 0);
printTable([
  ['', 'planted', 'break it', 'errors', 'only warnings', 'share of errors'],
  ...measured.map(([kind, count]) => [kind, ...Object.values(count), percent(count.reported, count.breaking)]),
]);
const isMet =
  measured.length > 0 && measured.every(([, { breaking, reported }]) => reported / breaking >= LEAST_REPORTED);
console.log(`The target (90% of each kind) is ${isMet ? 'met' : 'missed'}.`);
process.exitCode = isMet ? 0 : 1;
