import { childOf, isWithin, optionalText } from '../disk/paths.ts';

/** Where a project names its Ruby, in order of precedence. A range such as `>= 3.1` names none. */
const SOURCES: readonly (readonly [file: string, version: RegExp])[] = [
  ['.ruby-version', /^\s*(?:ruby-)?(\d+\.\d+)/],
  ['.tool-versions', /^[ \t]*ruby[ \t]+(?:ruby-)?(\d+\.\d+)/m],
  ['mise.toml', /^[ \t]*ruby[ \t]*=[ \t]*["'](\d+\.\d+)/m],
  ['.mise.toml', /^[ \t]*ruby[ \t]*=[ \t]*["'](\d+\.\d+)/m],
  ...['Gemfile', 'gems.rb'].map(
    (file) => [file, /^[ \t]*ruby[ \t(]*["'](?:=? *|~> *(?=\d+\.\d+\.\d))(\d+\.\d+)/m] as const,
  ),
];

/** The version, such as `3.3`, that the folders agree on. A folder that names none follows the one around it. */
export function findTargetRuby(folders: readonly string[]): string | undefined {
  const declared = folders.map((folder) => ({ folder, version: versionIn(folder) }));
  const versions = new Set(declared.flatMap(({ version }) => version ?? []));
  const outermost = declared.filter(
    ({ folder }) => !folders.some((other) => other !== folder && isWithin(other, folder)),
  );
  return versions.size === 1 && outermost.every(({ version }) => version) ? [...versions][0] : undefined;
}

function versionIn(folder: string): string | undefined {
  for (const [file, pattern] of SOURCES) {
    const version = pattern.exec(optionalText(childOf(folder, file)) ?? '')?.[1];
    if (version) return version;
  }
  return undefined;
}
