// Lints the corpus, and shows how the findings differ from those of the last accepted run.
// Each application with a lock is read twice, and the findings that its gems add or take away are listed.
// Usage: node scripts/accuracy/findings.js [--accept] [PROJECT...]
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { standardLibrary } from '../corpus/files.js';
import { corpusGems } from '../corpus/gem-list.js';
import { apps, installGemsOf, markAsProject } from './corpus.js';
import { formatRecord, parseRecord, placeOf } from './findings/record.js';
import { rblint } from './source.js';
import { printTable } from './tally.js';

const ACCEPTED = new URL('findings/accepted.txt', import.meta.url);

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { accept: { type: 'boolean' } } });

const projects = [
  ...corpusGems().map(({ name, folder }) => ({ name, folder, howToGet: 'Run `npm run corpus:unpack`.' })),
  { name: 'stdlib' },
  ...apps,
];
const unlisted = positionals.find((name) => !projects.some((project) => project.name === name));
if (unlisted) throw new Error(`${unlisted} is no gem or application of the corpus`);

const record = parseRecord(readFileSync(ACCEPTED, 'utf8'));
const counts = new Map();
const byGems = [];
let [files, differences] = [0, 0];
for (const project of projects.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  const { name, folder, howToGet } = project;
  const cwd = folder ? markAsProject(folder, howToGet) : standardLibrary();
  const without = await lint(cwd, false);
  files += without.files;
  compareWithAccepted(name, without.findings);
  count(without.findings);
  if (!apps.includes(project) || !existsSync(join(cwd, 'Gemfile.lock'))) continue;

  installGemsOf(cwd);
  const { findings } = await lint(cwd, true);
  const [added, lost] = [onlyIn(findings, without.findings), onlyIn(without.findings, findings)];
  // The record holds what the gems change, and not every finding twice.
  compareWithAccepted(`${name}+gems`, added);
  compareWithAccepted(`${name}-gems`, lost);
  count(added);
  byGems.push(
    ...added.map((each) => `only with gems: ${describe(name, each)}`),
    ...lost.map((each) => `only without gems: ${describe(name, each)}`),
  );
}

for (const line of byGems) console.log(line);
printTable([['', 'findings'], ...[...counts].sort()]);
console.log(`${files} files; ${byGems.length} findings depend on gems; ${differences} differ from the accepted run.`);
if (flags.accept) writeFileSync(ACCEPTED, formatRecord(record));
else process.exitCode = differences === 0 ? 0 : 1;

async function lint(cwd, gems) {
  const { findings, failures, summary } = await rblint.lint({ cwd, gems, baseline: false, cache: false, jobs: 1 });
  const failed = failures.map((failure) => ({ ...failure, rule: 'failure', severity: 'failure', line: 1 }));
  return { findings: [...findings, ...failed], files: summary.files };
}

function compareWithAccepted(heading, findings) {
  const [before, now] = [record.get(heading) ?? new Set(), new Set(findings.map(placeOf))];
  const changes = [
    ...findings.filter((each) => !before.has(placeOf(each))).map((each) => `+ ${describe(heading, each)}`),
    ...[...before].filter((place) => !now.has(place)).map((place) => `- ${heading} ${place}`),
  ];
  for (const change of changes) console.log(change);
  differences += changes.length;
  record.set(heading, now);
}

function onlyIn(findings, others) {
  const places = new Set(others.map(placeOf));
  return findings.filter((each) => !places.has(placeOf(each)));
}

function count(findings) {
  for (const { severity, rule } of findings) {
    counts.set(`${severity} ${rule}`, (counts.get(`${severity} ${rule}`) ?? 0) + 1);
  }
}

function describe(name, finding) {
  return `${name} ${placeOf(finding)}: ${finding.message}`;
}
