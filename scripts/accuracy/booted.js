// Checks "absent" against reflection. It boots a Rails 8 application that uses ten popular gems, writes every name that
// reflection shows in reach into its classes and a view, and lints it: any error there is false. Made-up names beside
// them show that the rules are awake. Needs Ruby 3.2 or later as `ruby`; installs the gems into .corpus/booted.
// Usage: node scripts/accuracy/booted.js [--misses] [--reuse]    (--reuse keeps the reflection of an earlier run)
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readFixture } from '../cases/case-file.js';
import { importSource } from '../corpus/import-source.js';
import { CORPUS } from './corpus.js';
import { printTable } from './tally.js';

const rblint = await importSource(`
  export { lint } from './src/index.ts';
  export { isStatement } from './src/libraries/vocabulary.ts';
`);

const APP = join(CORPUS, 'booted', 'app');
const GEMS = join(CORPUS, 'booted', 'gems');
const TRUTH = join(CORPUS, 'booted', 'reflection.json');
const VIEW = 'app/views/books/index.html.erb';
const KEYWORDS = new Set(
  'alias and begin break case class def do end for if in module next not or redo retry return self then'.split(' '),
);
/** A call of one of these could define anything, and so would silence the rules for the whole class. */
const canDefine = (name) => rblint.isStatement(name) || /send|binding|missing/.test(name);
const RULES = new Set(['undefined-constant', 'unreachable-constant', 'undefined-method', 'wrong-receiver']);

process.env.GEM_HOME = GEMS;
let madeUpCount = 0;
const { files } = readFixture(readFileSync(new URL('booted/app.txt', import.meta.url), 'utf8'));
if (!process.argv.includes('--reuse') || !existsSync(TRUTH)) reflect();
const truth = JSON.parse(readFileSync(TRUTH, 'utf8'));
const probes = probesOf(truth);
const sources = Object.fromEntries(
  [...probes].map(([path, lines]) => [path, lines.map(({ text }) => text).join('\n')]),
);

const rows = [];
for (const gems of [true, false]) {
  const { findings } = await rblint.lint({ cwd: APP, sources, gems, cache: join(CORPUS, 'booted', 'cache'), jobs: 1 });
  const flagged = new Set(findings.filter(({ rule }) => RULES.has(rule)).map(({ path, line }) => `${path}:${line}`));
  const lines = [...probes].flatMap(([path, all]) => {
    return all.map((line, index) => ({ ...line, path, isFlagged: flagged.has(`${path}:${index + 1}`) }));
  });
  for (const kind of ['constant', 'method']) {
    const [real, madeUp] = [true, false].map((exists) =>
      lines.filter((each) => each.kind === kind && each.exists === exists),
    );
    const wrong = real.filter(({ isFlagged }) => isFlagged);
    for (const { path, text } of wrong) console.log(`false error${gems ? '' : ' without gems'}: ${path}: ${text}`);
    const missed = gems && process.argv.includes('--misses') ? madeUp.filter(({ isFlagged }) => !isFlagged) : [];
    for (const { path, text } of missed) console.log(`missed: ${path}: ${text}`);
    const caught = madeUp.filter(({ isFlagged }) => isFlagged).length;
    rows.push([`${kind}s, ${gems ? 'with' : 'without'} gems`, real.length, wrong.length, madeUp.length, caught]);
  }
}
printTable([['', 'names that exist', 'called absent', 'made-up names', 'called absent'], ...rows]);
const isAwake = rows.slice(0, 2).every((row) => row[4] > 0);
process.exitCode = isAwake && rows.every((row) => row[2] === 0) ? 0 : 1;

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

/** By path, the lines of each file with its probes: one name a line, each in a method of its own. */
function probesOf({ classes, view, topLevel, paths }) {
  const probesFor = (kind, names, madeUp, write) => [
    ...names
      .filter((name) => !KEYWORDS.has(name) && !canDefine(name))
      .map((name, index) => ({ kind, exists: true, text: write(name, index) })),
    { kind, exists: false, text: write(`${madeUp}${++madeUpCount}`, 'last') },
  ];
  const inMethod = (prefix) => (name, index) => `def ${prefix}_${index}() = ${name}`;
  const linesOf = (path) =>
    files[path]
      .trimEnd()
      .split('\n')
      .map((text) => ({ text }));
  const byPath = new Map();
  for (const { name, path: absolute, constants, public: members, instance, singleton } of classes) {
    const path = relative(APP, absolute);
    const lines = linesOf(path);
    const closing = lines.findIndex(({ text }) => text === `${lines[0].text.startsWith('module') ? '  ' : ''}end`);
    const added = [
      ...probesFor('constant', [...constants, ...topLevel], 'NoSuchName', inMethod('probe_bare')),
      ...probesFor(
        'constant',
        members.map((each) => `::${name}::${each}`),
        `::${name}::NO_SUCH_NAME`,
        inMethod('probe_path'),
      ),
      ...probesFor('method', instance, 'no_such_name', inMethod('probe_instance')),
      ...probesFor('method', singleton, 'no_such_name', inMethod('self.probe_singleton')),
    ];
    byPath.set(path, lines.toSpliced(closing, 0, ...added));
  }
  const inTag = (name) => `<% ${name} %>`;
  byPath.set(VIEW, [
    ...probesFor('constant', [...view.constants, ...topLevel], 'NoSuchName', inTag),
    ...probesFor('method', view.methods, 'no_such_name', inTag),
  ]);
  byPath.set(
    'config/initializers/paths.rb',
    probesFor('constant', paths, 'ActiveRecord::NoSuchName', (path) => `-> { ${path} }`),
  );
  return byPath;
}
