import { readdirSync, readFileSync } from 'node:fs';

/** The licence of each package that a bundled file belongs to, and of those whose files are copied. */
export function thirdPartyLicences(bundledFiles, copiedPackages) {
  const folders = new Set([
    ...copiedPackages.map((name) => `node_modules/${name}`),
    ...bundledFiles.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  ]);
  return [...folders]
    .sort()
    .map(licenceOf)
    .join(`\n${'-'.repeat(80)}\n\n`);
}

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to ship with it`);
  return `${name} ${version} (${license})\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`;
}
