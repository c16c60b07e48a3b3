// Plants everyday mistakes in a Rails application, and lints it without its gems, with the real ones in GEM_HOME, and
// with them in vendor/bundle. Installing the gems must lose no error. Usage: node scripts/rails/mistakes.js
// [APPLICATION...]   With none, a bare application is made.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CORPUS, installGemsOf } from '../accuracy/corpus.js';
import { install, readGems, requirementsOf } from '../accuracy/gems/gem-home.js';
import { bareApplication, inScratchFolder, INSERTED, mistakes, plant } from './planting.js';

const RBLINT = fileURLToPath(new URL('../../bin/rblint.js', import.meta.url));

/** Like `copyApplication`, it gives the folder in which the gems are installed. */
function makeBareApplication(folder) {
  const home = join(CORPUS, 'app-gems');
  const gems = readGems(new URL('gems.txt', import.meta.url));
  install(home, gems);
  const specs = gems.flatMap((gem) => {
    const needed = requirementsOf(home, gem).dependencies.filter((name) => gems.some((each) => each.name === name));
    return [`    ${gem.name} (${gem.version})\n`, ...needed.map((name) => `      ${name}\n`)];
  });
  const direct = ['faker', 'rails', 'turbo-rails'];
  const lock = `GEM\n  specs:\n${specs.join('')}\nDEPENDENCIES\n${direct.map((name) => `  ${name}\n`).join('')}`;
  plant(bareApplication, folder);
  plant({ files: { Gemfile: direct.map((name) => `gem "${name}"\n`).join(''), 'Gemfile.lock': lock } }, folder);
  return home;
}

function copyApplication(source, folder) {
  cpSync(resolve(source), folder, { recursive: true, filter: (path) => basename(path) !== '.git' });
  // The mistakes inherit from these, and an application need not have them all.
  const isLacking = ([path]) => path.startsWith('app/') && !existsSync(join(folder, path));
  plant({ files: Object.fromEntries(Object.entries(bareApplication.files).filter(isLacking)) }, folder);
  installGemsOf(folder);
  return process.env.GEM_HOME;
}

function vendorGems(home, folder) {
  const lock = readFileSync(join(folder, 'Gemfile.lock'), 'utf8');
  const locked = [...lock.matchAll(/^ {4}(\S+) \(([\w.]+)/gm)].map(([, name, version]) => `${name}-${version}`);
  for (const name of readdirSync(join(home, 'gems'))) {
    if (!locked.some((each) => `${name}-`.startsWith(`${each}-`))) continue;
    for (const path of [`gems/${name}`, `specifications/${name}.gemspec`])
      cpSync(join(home, path), join(folder, 'vendor/bundle/ruby/3.4.0', path), { recursive: true });
  }
}

/** The places of all errors. */
function errorsIn(cwd, home, ...flags) {
  const env = { ...process.env, GEM_HOME: home, GEM_PATH: undefined, BUNDLE_PATH: undefined };
  const args = [RBLINT, '--format', 'json', '--no-baseline', '--no-cache', ...flags, '.'];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, env, maxBuffer: 2 ** 28 });
  if (status !== 0 && status !== 1) throw new Error(`rblint failed: ${stderr}`);
  const errors = JSON.parse(stdout).findings.filter(({ severity }) => severity === 'error');
  return errors.map(({ path, line }) => `${path}:${line}`);
}

function judge(label, errors, withoutGems) {
  const isDue = ({ marks, needs }) => marks.length > 0 && (needs !== 'gems' || errors !== withoutGems);
  const due = mistakes.filter(isDue);
  const missed = due.filter(({ marks }) => !marks.every(({ place }) => errors.includes(place)));
  const planted = mistakes.flatMap(({ files }) => Object.keys(files)).filter((path) => !INSERTED.includes(path));
  const marked = mistakes.flatMap(({ marks }) => marks.map(({ place }) => place));
  const complaints = [
    ...missed.map(({ name }) => `missed: ${name}`),
    ...errors
      .filter((place) => planted.includes(place.replace(/:\d+$/, '')) && !marked.includes(place))
      .map((place) => `false error: ${place}`),
    ...withoutGems.filter((place) => !errors.includes(place)).map((place) => `found only without the gems: ${place}`),
  ];
  console.log(`${label}: ${due.length - missed.length} of ${due.length} mistakes are errors`);
  for (const complaint of complaints) console.log(`  ${complaint}`);
  return complaints.length === 0;
}

function check(source) {
  return inScratchFolder((folder) => {
    const home = source ? copyApplication(source, folder) : makeBareApplication(folder);
    writeFileSync(join(folder, '.rblint.yml'), '');
    for (const mistake of mistakes) plant(mistake, folder);
    const name = source ? basename(source) : 'a bare application';
    const withoutGems = errorsIn(folder, home, '--no-gems');
    const verdicts = [
      judge(`${name}, without gems`, withoutGems, withoutGems),
      judge(`${name}, with gems in GEM_HOME`, errorsIn(folder, home), withoutGems),
    ];
    vendorGems(home, folder);
    verdicts.push(judge(`${name}, with gems in vendor/bundle`, errorsIn(folder, undefined), withoutGems));
    return verdicts.every(Boolean);
  });
}

const sources = process.argv.length > 2 ? process.argv.slice(2) : [undefined];
process.exitCode = sources.map(check).every(Boolean) ? 0 : 1;
