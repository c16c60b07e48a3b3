// Where the code that is measured lies.
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { GEMS_FOLDER } from '../corpus/gem-list.js';
import { install, readList } from './gems/gem-home.js';

mkdirSync(dirname(GEMS_FOLDER), { recursive: true });
export const CORPUS = realpathSync(dirname(GEMS_FOLDER));

export const apps = readList(new URL('apps.txt', import.meta.url)).map(([name, repository, commit]) => ({
  name,
  folder: join(CORPUS, 'apps', name),
  howToGet: `Check out ${repository} there, at ${commit}.`,
}));

/** Gives the real path. Without a config of its own, the folder would count as a part of this repository. */
export function markAsProject(folder, howToGet) {
  if (!existsSync(folder)) {
    console.error(`${folder} does not exist. ${howToGet}`);
    process.exit(2);
  }
  writeFileSync(join(folder, '.rblint.yml'), '', { flag: 'a' });
  return realpathSync(folder);
}

/** Installs the registry's gems that an app has locked, uncompiled, where rblint will find them in this process. */
export function installGemsOf(folder) {
  const sections = readFileSync(join(folder, 'Gemfile.lock'), 'utf8').match(/^GEM\n[^]*?\n\n/gm) ?? [];
  const locked = new Map(
    [...sections.join('').matchAll(/^ {4}(\S+) \(([\w.]+)/gm)].map(([, name, version]) => [name, version]),
  );
  process.env.GEM_HOME = join(CORPUS, 'app-gems');
  install(
    process.env.GEM_HOME,
    [...locked].map(([name, version]) => ({ name, version })),
  );
}
