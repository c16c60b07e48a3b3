import { absolute, optionalNames, optionalStats } from '../disk/paths.ts';
import { bundlerSettings } from './bundler-settings.ts';
import { expand, gemHomes } from './gem-homes.ts';
import type { LockEntry, Release } from './lock-file.ts';

export type LocatedGem = Release & Whereabouts;

type Whereabouts = GemOnDisk | { readonly name: string; readonly kind: 'missing' | 'default' };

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
  const settingsOf = memoized(bundlerSettings);
  const releasesIn = memoized(releasesByVersion);

  const fromGit = (name: string, checkoutName: string, home: string): Whereabouts | undefined => {
    const checkout = `${home}/bundler/gems/${checkoutName}`;
    return optionalStats(checkout) && inCheckout(name, 'installed', checkout);
  };
  const fromRegistry = (name: string, version: string, home: string): Whereabouts | undefined => {
    if (releasesIn(`${home}/specifications/default`).has(`${name}-${version}`)) return { name, kind: 'default' };
    const fullName = releasesIn(`${home}/gems`).get(`${name}-${version}`);
    if (!fullName) return undefined;
    const gemspec = [`${home}/specifications/${fullName}.gemspec`].find(optionalStats);
    return onDisk(name, 'installed', `${home}/gems/${fullName}`, gemspec);
  };

  const locate = ({ name, bundleFolder, origin }: LockEntry): Whereabouts => {
    if (origin.kind === 'path' && optionalStats(origin.folder)) return inCheckout(name, 'path', origin.folder);
    if (origin.kind === 'git') {
      const [override] = settingsOf(bundleFolder)(`local.${name}`).map((path) => absolute(bundleFolder, path));
      if (override && optionalStats(override)) return inCheckout(name, 'path', override);
    }
    if (origin.kind === 'git' || origin.kind === 'registry') {
      for (const home of homesOf(bundleFolder)) {
        const gem =
          origin.kind === 'git' ? fromGit(name, origin.checkoutName, home) : fromRegistry(name, origin.version, home);
        if (gem) return gem;
      }
    }
    if (origin.kind === 'git') {
      // `bundle cache` keeps a git gem unpacked, and Bundler loads it from there.
      const [cache = 'vendor/cache'] = settingsOf(bundleFolder)('cache_path');
      const checkout = absolute(bundleFolder, cache, origin.checkoutName);
      if (expand(checkout, '*').some((path) => path.endsWith('.gemspec')))
        return inCheckout(name, 'installed', checkout);
    }
    return { name, kind: 'missing' };
  };
  return entries.map((entry) => ({ ...entry, ...locate(entry) }));
}

/** From `name-version` to the full name of a gem's folder or gemspec, which may end in a platform. */
function releasesByVersion(folder: string): Map<string, string> {
  const fullNames = optionalNames(folder).map((name) => name.replace(/\.gemspec$/, ''));
  return new Map(fullNames.map((fullName) => [/^.+?-\d+\.[\w.]+/.exec(fullName)?.[0] ?? fullName, fullName]));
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
