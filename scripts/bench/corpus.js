import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpusGems } from '../corpus/gem-list.js';
import { inDistinctNamespaces } from './distinct-namespaces.js';

export const BENCH_FOLDER = fileURLToPath(new URL('../../.corpus/bench', import.meta.url));

/** Rails and other large gems, in the versions of `scripts/corpus/gems.txt`. */
const GEMS = `actioncable actionmailbox actionmailer actionpack actiontext actionview activejob activemodel activerecord
  activestorage activesupport railties capybara graphql mail rack rdoc rouge rspec-core rubocop sequel`.split(/\s+/);

/** Folders that one tool would pass over and another would not. */
const UNEVEN = /(?:^|\/)(?:templates?|vendor|tmp|node_modules)\/|(?:^|\/)\./;

/** One project with a folder for each gem. */
export function benchProject() {
  return projectOf('project', gemSources());
}

export function tenfoldProject() {
  return projectOf('tenfold', inDistinctNamespaces(gemSources(), 10));
}

/** `[path, text]` pairs. The text is read as Latin-1, so that every byte is written back as it was. */
function gemSources() {
  const gems = corpusGems().filter(({ name }) => GEMS.includes(name));
  if (!gems.every(({ folder }) => existsSync(folder))) {
    const unpack = fileURLToPath(new URL('../corpus/unpack.js', import.meta.url));
    execFileSync(process.execPath, [unpack, ...GEMS], { stdio: ['ignore', process.stderr, process.stderr] });
  }
  return gems.flatMap(({ name, version, folder }) => [
    [`${name}/${name}.gemspec`, `Gem::Specification.new('${name}', '${version}')\n`],
    ...readdirSync(folder, { recursive: true })
      .filter((path) => /^(?:lib|app)\/.*\.rb$/.test(path) && !UNEVEN.test(path))
      .sort()
      .map((path) => [`${name}/${path}`, readFileSync(join(folder, path), 'latin1')]),
  ]);
}

/** Writes the project unless it is there: its folder is named after its content, and appears whole. */
function projectOf(name, sources) {
  const files = [['Gemfile', '# Marks the root of the project.\n'], ...sources];
  const hash = files.reduce((sum, file) => sum.update(file.join('\0')), createHash('sha256')).digest('hex');
  const folder = join(BENCH_FOLDER, `${name}-${hash.slice(0, 8)}`);
  if (!existsSync(folder)) {
    const unfinished = `${folder}.unfinished`;
    rmSync(unfinished, { recursive: true, force: true });
    for (const [path, text] of files) {
      mkdirSync(dirname(join(unfinished, path)), { recursive: true });
      writeFileSync(join(unfinished, path), text, 'latin1');
    }
    renameSync(unfinished, folder);
  }
  const pathLike = (pattern) => files.find(([path]) => pattern.test(path))[0];
  return {
    folder,
    fileCount: files.length,
    bytes: files.reduce((sum, [, text]) => sum + text.length, 0),
    edited: {
      file: pathLike(/\/active_record(?:_v1)?\/core\.rb$/),
      opening: /^ {2}module Core(?:V1)?$/m,
      method: /^ {4}def inspect$/m,
    },
    base: { file: pathLike(/\/arel(?:_v1)?\/nodes\/node\.rb$/), opening: /^ {4}class Node$/m },
  };
}
