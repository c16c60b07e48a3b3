// A folder that gems are installed in, by name and version.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const INSTALLER = fileURLToPath(new URL('install.rb', import.meta.url));

/** The words of each line that is no comment. */
export function readList(path) {
  const lines = readFileSync(path, 'utf8').split(/\r?\n/);
  return lines.filter((line) => line !== '' && !line.startsWith('#')).map((line) => line.split(' '));
}

export function readGems(path) {
  return readList(path).map(([name, version, platform]) => ({ name, version, platform }));
}

/** A gem that cannot be had is named on standard error, and the others are still installed. */
export function install(home, gems) {
  const isMissing = (gem) => fullNameIn(home, gem) === undefined;
  const releases = gems.filter(isMissing).map(({ name, version, platform }) => [name, version, platform ?? 'ruby']);
  if (releases.length > 0) {
    // The installer must not load the uncompiled gems that it has put there.
    const env = { ...process.env, GEM_HOME: undefined };
    spawnSync('ruby', [INSTALLER, home, ...releases.map((parts) => parts.join(':'))], { env, stdio: 'inherit' });
  }
}

/** Where an installed gem lies, and what its specification says that it needs. */
export function requirementsOf(home, gem) {
  const fullName = fullNameIn(home, gem);
  if (fullName === undefined) throw new Error(`${gem.name} ${gem.version} could not be installed`);
  const specification = readFileSync(join(home, 'specifications', `${fullName}.gemspec`), 'utf8');
  return {
    folder: join(home, 'gems', fullName),
    requirePaths: /^# stub: \S+ \S+ \S+ (.*)/m.exec(specification)[1].split('\0'),
    dependencies: [...specification.matchAll(/add_runtime_dependency\(%q<(.+?)>/g)].map(([, name]) => name),
  };
}

function fullNameIn(home, { name, version }) {
  const folder = join(home, 'specifications');
  const fullNames = (existsSync(folder) ? readdirSync(folder) : []).map((file) => file.replace(/\.gemspec$/, ''));
  return fullNames.find((fullName) => `${fullName}-`.startsWith(`${name}-${version}-`));
}
