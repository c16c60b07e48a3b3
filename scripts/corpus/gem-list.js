import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const GEMS_FOLDER = fileURLToPath(new URL('../../.corpus/gems', import.meta.url));

/** The gems of `gems.txt`, each with the folder that `unpack.js` puts it in. */
export function corpusGems() {
  return readFileSync(new URL('gems.txt', import.meta.url), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => {
      const [name, version] = line.split(' ');
      return { name, version, folder: join(GEMS_FOLDER, `${name}-${version}`) };
    });
}
