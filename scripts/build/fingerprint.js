import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';

/** A hash of everything that decides what the build does. */
export function sourceFingerprint() {
  const sources = ['src', 'rules', 'scripts/build'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
  );
  const hash = createHash('sha256');
  for (const path of [...sources.sort(), 'scripts/build.js', 'package.json', 'package-lock.json']) {
    if (existsSync(path) && statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex').slice(0, 16);
}
