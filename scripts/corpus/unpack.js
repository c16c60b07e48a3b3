// Unpacks the gems of gems.txt into .corpus/gems/NAME-VERSION. Needs Ruby.
// Usage: node scripts/corpus/unpack.js [NAME...]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { corpusGems, GEMS_FOLDER } from './gem-list.js';

// `gem fetch` would load the registry's whole index for each gem; this asks RubyGems for the one file.
const DOWNLOAD = `
  require 'rubygems/package'
  require 'rubygems/remote_fetcher'
  source = Gem.sources.first
  spec = source.fetch_spec(Gem::NameTuple.new(ARGV[0], Gem::Version.new(ARGV[1])))
  Gem::Package.new(source.download(spec, Dir.pwd)).extract_files(File.expand_path(spec.full_name))
`;

const wanted = process.argv.slice(2);
const gems = corpusGems().filter(({ name }) => wanted.length === 0 || wanted.includes(name));
for (const name of wanted.filter((name) => !gems.some((gem) => gem.name === name))) fail(name, 'not in gems.txt');

mkdirSync(GEMS_FOLDER, { recursive: true });
for (const gem of gems.filter(({ folder }) => !existsSync(folder))) {
  try {
    unpack(gem);
    console.log(`unpacked ${basename(gem.folder)}`);
  } catch (error) {
    fail(basename(gem.folder), error.message);
  }
}

/** Goes through a scratch folder, so that an interrupted run leaves no half gem behind. */
function unpack({ name, version, folder }) {
  const cwd = mkdtempSync(join(dirname(GEMS_FOLDER), 'unpacking-'));
  try {
    execFileSync('ruby', ['-e', DOWNLOAD, name, version], { cwd, stdio: 'pipe' });
    renameSync(join(cwd, basename(folder)), folder);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function fail(subject, reason) {
  console.error(`${subject}: ${reason}`);
  process.exitCode = 1;
}
