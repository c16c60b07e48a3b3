// The gems that are loaded in Ruby. Each is a project of its own under .corpus/loaded, with its dependencies locked.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpusGems } from '../../corpus/gem-list.js';
import { CORPUS } from '../corpus.js';
import { install, readGems, readList, requirementsOf } from './gem-home.js';

const SCRIPTS = fileURLToPath(new URL('..', import.meta.url));
const RUBY_SIDE = readdirSync(SCRIPTS, { recursive: true })
  .filter((path) => path.endsWith('.rb'))
  .sort();
const HOME = join(CORPUS, 'home');

/** A gem that is not pinned here is one of Ruby's default gems, or of no use to a gem that is only loaded. */
const PINNED = new Map(
  [...corpusGems(), ...readGems(new URL('dependencies.txt', import.meta.url))].map((gem) => [gem.name, gem]),
);

/** Those of the names, or all, installed and ready to load. */
export function subjects(names) {
  const listed = new Map(readList(new URL('subjects.txt', import.meta.url)).map(([name, ...rest]) => [name, rest]));
  return (names.length > 0 ? names : [...listed.keys()]).map((name) => {
    if (!listed.has(name)) throw new Error(`${name} is not in subjects.txt`);
    return new Subject(name, listed.get(name));
  });
}

class Subject {
  constructor(name, features) {
    const [own, ...dependencies] = installWithDependencies(name);
    this.name = name;
    this.features = features;
    this.folder = join(CORPUS, 'loaded', `${name}-${own.version}`);
    this.ownPaths = own.requirePaths.map((path) => join(this.folder, path));
    this.loadPaths = [
      ...this.ownPaths,
      ...dependencies.flatMap(({ folder, requirePaths }) => requirePaths.map((path) => join(folder, path))),
    ];
    if (!existsSync(join(this.folder, 'Gemfile.lock'))) this.#makeProject(own, dependencies);
  }

  /**
   * The JSON that a script prints. It takes long and does not depend on rblint, so it is kept until the Ruby side
   * changes.
   */
  askRuby(script, ...args) {
    const hash = createHash('sha256').update(JSON.stringify([script, args, this.features, this.loadPaths]));
    for (const path of RUBY_SIDE) hash.update(readFileSync(join(SCRIPTS, path)));
    const kept = join(this.folder, `answer-${hash.digest('hex').slice(0, 12)}.json`);
    if (!existsSync(kept)) writeFileSync(kept, this.#run(join(SCRIPTS, script), args));
    return JSON.parse(readFileSync(kept, 'utf8'));
  }

  #run(script, args) {
    const env = {
      ...process.env,
      LANG: 'C.UTF-8',
      // No gem but those on the load path, and Ruby's default ones.
      GEM_HOME: this.folder,
      GEM_PATH: this.folder,
      RUBYLIB: this.loadPaths.join(delimiter),
      SUBJECT_PATHS: this.ownPaths.join(delimiter),
      SUBJECT_FEATURES: this.features.join(' '),
    };
    const options = { cwd: this.folder, env, maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'inherit'] };
    // error_highlight reads the file on disk, and fails where a fault was planted in memory.
    const flags = script.includes('faults') ? ['-W0', '--disable=error_highlight'] : ['-W0'];
    return execFileSync('ruby', [...flags, script, ...args], options);
  }

  #makeProject(own, dependencies) {
    const write = (name, text) => writeFileSync(join(this.folder, name), text);
    cpSync(own.folder, this.folder, { recursive: true });
    mkdirSync(join(this.folder, '.bundle'), { recursive: true });
    write('.bundle/config', 'BUNDLE_PATH: "../../home"\n');
    write('.ruby-version', execFileSync('ruby', ['-e', 'print RUBY_VERSION']));
    write('.rblint.yml', `load-paths: ${JSON.stringify(own.requirePaths)}\n`);
    write('Gemfile', '');
    const specs = dependencies.map(({ name, version }) => `    ${name} (${version})\n`);
    write('Gemfile.lock', `GEM\n  specs:\n${specs.join('')}`);
  }
}

function installWithDependencies(name) {
  const names = new Set([name]);
  const installed = [];
  for (const each of names) {
    install(HOME, [PINNED.get(each)]);
    const gem = { ...PINNED.get(each), ...requirementsOf(HOME, PINNED.get(each)) };
    installed.push(gem);
    for (const dependency of gem.dependencies) if (PINNED.has(dependency)) names.add(dependency);
  }
  return installed;
}
