import { absolute, optionalNames, optionalStats } from '../paths.ts';
import { expand, gemHomes } from './gem-homes.ts';
import type { LockEntry } from './lock-file.ts';

export type LocatedGem = GemOnDisk | { readonly name: string; readonly kind: 'missing' | 'default' };

export interface GemOnDisk {
  readonly name: string;
  /** A `path` gem is somebody's working copy. An `installed` one stays as it is until it is installed again. */
  readonly kind: 'installed' | 'path';
  readonly folder: string;
  readonly gemspec: string | undefined;
  /** Changes when the gem is installed again, or its gemspec is edited. */
  readonly stamp: string;
}

export function locateGems(entries: readonly LockEntry[]): LocatedGem[] {
  const homesOf = memoized(gemHomes);
  const gemspecsIn = memoized(gemspecsByVersion);
  return entries.map(({ name, bundleFolder, origin }): LocatedGem => {
    if (origin.kind === 'path' && optionalStats(origin.folder)) return inCheckout(name, 'path', origin.folder);
    if (origin.kind === 'git') {
      const checkout = homesOf(bundleFolder)
        .map((home) => `${home}/bundler/gems/${origin.checkoutName}`)
        .find(optionalStats);
      if (checkout) return inCheckout(name, 'installed', checkout);
    }
    if (origin.kind === 'registry') {
      const release = `${name}-${origin.version}`;
      for (const home of homesOf(bundleFolder)) {
        if (gemspecsIn(`${home}/specifications/default`).has(release)) return { name, kind: 'default' };
        const fullName = gemspecsIn(`${home}/specifications`).get(release);
        if (fullName && optionalStats(`${home}/gems/${fullName}`)) {
          return onDisk(name, 'installed', `${home}/gems/${fullName}`, `${home}/specifications/${fullName}.gemspec`);
        }
      }
    }
    return { name, kind: 'missing' };
  });
}

/** From `name-version` to the full name, which may end in a platform. */
function gemspecsByVersion(folder: string): Map<string, string> {
  const releases = new Map<string, string>();
  for (const fullName of optionalNames(folder).flatMap((file) => /^(.+)\.gemspec$/.exec(file)?.[1] ?? [])) {
    releases.set(/^.+?-\d+\.[\w.]+/.exec(fullName)?.[0] ?? fullName, fullName);
  }
  return releases;
}

/** One repository may hold several gems, up to two folders down. */
function inCheckout(name: string, kind: GemOnDisk['kind'], checkout: string): GemOnDisk {
  for (const folder of ['.', '*', '*/*']) {
    const [gemspec] = expand(checkout, `${folder}/${name}.gemspec`);
    if (gemspec) return onDisk(name, kind, absolute(gemspec, '..'), gemspec);
  }
  const other = optionalNames(checkout).find((file) => file.endsWith('.gemspec'));
  return onDisk(name, kind, checkout, other && `${checkout}/${other}`);
}

function onDisk(name: string, kind: GemOnDisk['kind'], folder: string, gemspec: string | undefined): GemOnDisk {
  const stats = optionalStats(gemspec ?? folder);
  return { name, kind, folder, gemspec, stamp: `${stats?.size} ${stats?.ctimeMs}` };
}

function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}
