// Fixes copies of real projects, and has Ruby compare them before and after. docs/fixes.md has the method.
// Usage: node scripts/fixes/corpus.js [FOLDER...]   Gems are loaded and compared; folders are compared by syntax alone.
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpusGems } from '../corpus/gem-list.js';
import { LOADABLE_GEMS } from './gems.js';
import { countReasons } from './reasons.js';
import { differences, Trial } from './trial.js';

const MIN_CONFIRMED = 200;

function gemSubjects() {
  const names = LOADABLE_GEMS.flatMap(({ name, needs = [] }) => [name, ...needs]);
  const unpack = fileURLToPath(new URL('../corpus/unpack.js', import.meta.url));
  execFileSync(process.execPath, [unpack, ...names], { stdio: 'inherit' });
  const folderOf = (name) => corpusGems().find((gem) => gem.name === name).folder;
  return LOADABLE_GEMS.map(({ name, feature, needs = [] }) => {
    return { folder: folderOf(name), feature, loadPaths: needs.map((need) => join(folderOf(need), 'lib')) };
  });
}

function tryFixing(trial, { feature, loadPaths }) {
  const { findings } = trial.rblint();
  const paths = [...new Set(findings.map(({ path }) => path))];
  const observe = () => ({ syntax: trial.syntax(paths), ...(feature && trial.meaning(feature, loadPaths)) });
  const before = observe();
  const { fixed, findings: left } = trial.rblint('--fix');
  const after = observe();
  const again = trial.rblint('--fix').fixed;
  const opened = new Set(before.opened);
  const isCompared = ({ path, line }) => (feature ? opened.has(`${trial.root}/${path}:${line}`) : before.syntax[path]);
  return {
    definitions: findings.length,
    fixed,
    confirmed: findings.filter((finding) => finding.fix && isCompared(finding)).length,
    lookups: Object.keys(before.meaning ?? {}).filter((key) => key.startsWith('constant ')).length,
    withheld: left.map(({ fixWithheld }) => fixWithheld),
    changes: [
      ...differences(before.syntax, after.syntax),
      ...differences(before.meaning ?? {}, after.meaning ?? {}),
      ...(again === 0 ? [] : [`a second run fixed ${again} more`]),
    ],
  };
}

const folders = process.argv.slice(2);
const subjects = folders.length > 0 ? folders.map((folder) => ({ folder })) : gemSubjects();
const results = subjects.map((subject) => {
  const result = Trial.of(subject.folder, (trial) => tryFixing(trial, subject));
  const { definitions, fixed, confirmed, changes } = result;
  console.log(
    `${basename(subject.folder)}: fixed ${fixed} of ${definitions}, ${confirmed} compared, ${changes.length} changes`,
  );
  for (const change of changes) console.log(`  ${change}`);
  return result;
});

const total = (field) => results.reduce((sum, result) => sum + result[field], 0);
const withheld = results.flatMap((result) => result.withheld);
const changes = results.flatMap((result) => result.changes).length;
console.log(
  `\nFixed ${total('fixed')} of ${total('definitions')} definitions. Ruby compared ${total('confirmed')} of them`,
);
console.log(`and ${total('lookups')} constant lookups, and saw ${changes} changes. Withheld ${withheld.length}:`);
for (const [kind, count] of countReasons(withheld)) console.log(`${String(count).padStart(5)}  ${kind}`);
process.exitCode = changes === 0 && (folders.length > 0 || total('confirmed') >= MIN_CONFIRMED) ? 0 : 1;
