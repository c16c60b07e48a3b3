// Lints the corpus, and shows how the findings differ from those of the last accepted run.
// Usage: node scripts/accuracy/findings.js [--accept] [PROJECT...]
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { standardLibrary } from '../corpus/files.js';
import { corpusGems } from '../corpus/gem-list.js';
import { apps, installGemsOf, markAsProject } from './corpus.js';
import { formatRecord, parseRecord, placeOf } from './findings/record.js';
import { rblint } from './source.js';
import { printTable } from './tally.js';

const ACCEPTED = new URL('findings/accepted.txt', import.meta.url);
/** The others are read without gems, so that the result does not depend on what the machine has installed. */
const READ_WITH_GEMS = 'postal';

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { accept: { type: 'boolean' } } });

const projects = [
  ...corpusGems().map(({ name, folder }) => ({ name, folder, howToGet: 'Run `npm run corpus:unpack`.' })),
  { name: 'stdlib' },
  ...apps,
];
const unlisted = positionals.find((name) => !projects.some((project) => project.name === name));
if (unlisted) throw new Error(`${unlisted} is no gem or application of the corpus`);

async function lint({ name, folder, howToGet }) {
  const cwd = folder ? markAsProject(folder, howToGet) : standardLibrary();
  const gems = name === READ_WITH_GEMS;
  if (gems) installGemsOf(cwd);
  return rblint.lint({ cwd, gems, baseline: false, cache: false, jobs: 1 });
}

const record = parseRecord(readFileSync(ACCEPTED, 'utf8'));
const counts = new Map();
let [files, differences] = [0, 0];
for (const project of projects.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  const { findings, failures, summary } = await lint(project);
  const all = [...findings, ...failures.map((failure) => ({ ...failure, rule: 'failure', line: 1 }))];
  const [before, now] = [record.get(project.name) ?? new Set(), new Set(all.map(placeOf))];
  const changes = [
    ...all
      .filter((each) => !before.has(placeOf(each)))
      .map((each) => `+ ${project.name} ${placeOf(each)}: ${each.message}`),
    ...[...before].filter((place) => !now.has(place)).map((place) => `- ${project.name} ${place}`),
  ];
  for (const change of changes) console.log(change);
  for (const { rule, severity = 'failure' } of all) {
    counts.set(`${severity} ${rule}`, (counts.get(`${severity} ${rule}`) ?? 0) + 1);
  }
  record.set(project.name, now);
  files += summary.files;
  differences += changes.length;
}

printTable([['', 'findings'], ...[...counts].sort()]);
console.log(`${files} files; ${differences} differences from the accepted run.`);
if (flags.accept) writeFileSync(ACCEPTED, formatRecord(record));
else process.exitCode = differences === 0 ? 0 : 1;
