import { readFileSync } from 'node:fs';
import { isManifest } from '../../libraries/manifests.ts';
import { causeOf } from '../disk/errors.ts';
import { absolute, childOf, isWithin, optionalStats, optionalText } from '../disk/paths.ts';
import { parseLock, type LockEntry } from './lock-file.ts';

/** A folder whose files have gems of their own: it holds a lock, a Gemfile or a gemspec. */
export interface FoundBundle {
  readonly folder: string;
  /** The lock, or without one the file that declares the gems. */
  readonly path: string;
  /** Undefined without a lock that can be used. */
  readonly entries?: readonly LockEntry[];
  /** Why a lock that is there cannot be used. */
  readonly fault?: string;
}

/** The project's bundles, outermost first. `folders` may hold locks. */
export function findBundles(folders: readonly string[], files: readonly string[]): FoundBundle[] {
  const locked = folders.flatMap((folder) => lockIn(folder) ?? []);
  const pathGems = locked.flatMap(({ entries = [] }) =>
    entries.flatMap(({ origin }) => (origin.kind === 'path' ? [origin.folder] : [])),
  );
  const bundles = new Map(locked.map((bundle) => [bundle.folder, bundle]));
  for (const path of files.filter(isManifest)) {
    const folder = absolute(path, '..');
    // Bundler takes the nearest Gemfile, but an engine's code runs under the lock that names it.
    const isCovered =
      path.endsWith('/Gemfile') && !pathGems.includes(folder)
        ? false
        : locked.some((it) => isWithin(it.folder, folder));
    // A library may well have a `gems.rb` of its own.
    const isCode = path.endsWith('/gems.rb') && !/^\s*source\b/m.test(optionalText(path) ?? '');
    if (!isCovered && !isCode && !bundles.has(folder)) bundles.set(folder, { folder, path });
  }
  return [...bundles.values()].sort(
    (a, b) => a.folder.split('/').length - b.folder.split('/').length || (a.folder < b.folder ? -1 : 1),
  );
}

function lockIn(folder: string): FoundBundle | undefined {
  const names = optionalStats(childOf(folder, 'gems.rb'))
    ? ['gems.locked', 'Gemfile.lock']
    : ['Gemfile.lock', 'gems.locked'];
  const path = names.map((name) => childOf(folder, name)).find(optionalStats);
  if (path === undefined) return undefined;
  const text = optionalText(path);
  const fault = text === undefined ? whyUnreadable(path) : faultIn(text);
  return fault ? { folder, path, fault } : { folder, path, entries: parseLock(text!, folder) };
}

function faultIn(text: string): string | undefined {
  if (/^<{7}/m.test(text)) return 'it holds an unresolved merge conflict';
  if (/^(?:DEPENDENCIES| {2}specs:)\s*$/m.test(text)) return undefined;
  return text.trim() === '' ? 'it is empty' : 'it is not a lock that Bundler wrote';
}

function whyUnreadable(path: string): string {
  if (!optionalStats(path)?.isFile()) return 'it is not a regular file';
  try {
    readFileSync(path);
    return 'it changed while it was being read';
  } catch (error) {
    return causeOf(error);
  }
}
