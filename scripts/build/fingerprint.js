import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';

/** Hashes of the code that decides a file's facts, and of all that decides what the build does. */
export function sourceFingerprints() {
  const factFolders = ['src/facts', 'src/syntax', 'src/libraries', 'src/workspace'];
  return { factsFingerprint: hashOf(factFolders), fingerprint: hashOf(['src', 'rules']) };
}

function hashOf(folders) {
  const sources = [...folders, 'scripts/build'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
  );
  const hash = createHash('sha256');
  for (const path of [...sources.sort(), 'scripts/build.js', 'package.json', 'package-lock.json']) {
    if (existsSync(path) && statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex').slice(0, 16);
}
