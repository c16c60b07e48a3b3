import { absolute, isWithin } from '../disk/paths.ts';

export interface Release {
  readonly name: string;
  readonly version: string;
  readonly dependencies: readonly string[];
}

export interface LockEntry extends Release {
  /** The folder of the lock file. */
  readonly bundleFolder: string;
  readonly origin: GemOrigin;
}

export type GemOrigin =
  | { readonly kind: 'registry'; readonly version: string }
  | { readonly kind: 'git'; readonly checkoutName: string }
  | { readonly kind: 'path'; readonly folder: string }
  /** Two bundles of the project lock different versions, and neither lies inside the other. */
  | { readonly kind: 'disputed' };

/** One entry for each name. Those of outer bundles come first in `locked`, and win. */
export function mergeLocks(locked: readonly LockEntry[]): LockEntry[] {
  const entries = new Map<string, LockEntry>();
  for (const entry of locked) {
    const first = entries.get(entry.name);
    if (!first) entries.set(entry.name, entry);
    else if (
      !isWithin(first.bundleFolder, entry.bundleFolder) &&
      JSON.stringify(first.origin) !== JSON.stringify(entry.origin)
    ) {
      entries.set(entry.name, { ...first, origin: { kind: 'disputed' } });
    }
  }
  return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function parseLock(text: string, bundleFolder: string): LockEntry[] {
  return text.split(/^(?=\S)/m).flatMap((section) => {
    const field = (name: string): string => new RegExp(`^ {2}${name}: (.*)$`, 'm').exec(section)?.[1]?.trim() ?? '';
    const originOf = (version: string): GemOrigin => {
      if (/^PATH\s/.test(section)) return { kind: 'path', folder: absolute(bundleFolder, field('remote')) };
      if (!/^GIT\s/.test(section)) return { kind: 'registry', version };
      const repository = /([^/:]*?)(?:\.git)?\/*$/.exec(field('remote'))?.[1];
      return { kind: 'git', checkoutName: `${repository}-${field('revision').slice(0, 12)}` };
    };
    // A platform may follow the version, as in `nokogiri (1.16.0-x86_64-linux)`.
    const specs = section.matchAll(/^ {4}([\w.-]+) \(([\w.]+).*((?:\n {6}.*)*)/gm);
    return [...specs].map(([, name, version, requirements]) => ({
      name: name!,
      version: version!,
      dependencies: requirements!.match(/(?<=^ {6})[\w.-]+/gm) ?? [],
      bundleFolder,
      origin: originOf(version!),
    }));
  });
}
