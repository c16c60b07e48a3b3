import type { Notice } from '../../api.ts';
import type { BundleFolder } from '../../facts/project-input.ts';
import { relativePath } from '../../relative-path.ts';
import type { Discovery } from '../discovery/discover.ts';
import { isWithin, optionalText } from '../disk/paths.ts';
import { findBundles, type FoundBundle } from './find-bundles.ts';
import { locateGems, type LocatedGem } from './locate-gems.ts';
import { mergeLocks, type LockEntry } from './lock-file.ts';

export interface GemSurvey {
  /** The gems of all locks; undefined without one. */
  readonly located: readonly LocatedGem[] | undefined;
  readonly bundles: readonly BundleFolder[];
  /** Which gems cannot be read, and why. */
  readonly notices: readonly Notice[];
}

const UNCHECKED = 'names that they could define are not checked';
const DECLARES_GEMS = /^[^#\n]*\b(?:gem|gemspec|eval_gemfile|add_\w*dependency)(?:[ (]|$)/m;
const NAMES_SHOWN = 3;

/** Reads the project's locks and, if `looksOnDisk`, finds their gems. */
export function surveyGems({ root, settingsFolders, files }: Discovery, looksOnDisk: boolean): GemSurvey {
  const found = findBundles(settingsFolders, files);
  const bundles = found.map(({ folder, entries }) => ({ folder, gems: entries?.map(({ name }) => name) }));
  const locked = found.some(({ entries }) => entries)
    ? mergeLocks(found.flatMap(({ entries = [] }) => entries))
    : undefined;
  if (!looksOnDisk) return { located: locked?.map((entry) => ({ ...entry, kind: 'missing' })), bundles, notices: [] };
  const located = locked && locateGems(locked);
  const missing = locked?.filter((_, index) => located![index]!.kind === 'missing') ?? [];
  const notices = found.flatMap((bundle) => {
    // A fixture or an example inside the project is not what its developers install.
    const isNested = found.some((outer) => outer !== bundle && isWithin(outer.folder, bundle.folder));
    return isNested && !bundle.fault ? [] : noticesOf(bundle, relativePath(root, bundle.path), missing);
  });
  return { located, bundles, notices };
}

function noticesOf(
  { folder, path, entries, fault }: FoundBundle,
  shown: string,
  missing: readonly LockEntry[],
): Notice[] {
  if (fault) {
    const message = `The gems of ${shown} were not read, since ${fault}, so ${UNCHECKED}.`;
    return [{ kind: 'lock-unreadable', message, remedy: 'Mend it, and run `bundle install`.' }];
  }
  if (!entries) {
    if (!DECLARES_GEMS.test(optionalText(path) ?? '')) return [];
    const message = `${shown} has no lock, so its gems were not read, and ${UNCHECKED}.`;
    return [{ kind: 'lock-not-found', message, remedy: 'Run `bundle install`, or pass --no-gems.' }];
  }
  const own = missing.filter(({ bundleFolder }) => bundleFolder === folder);
  const disputed = own.filter(({ origin }) => origin.kind === 'disputed');
  const absent = own.filter((entry) => !disputed.includes(entry));
  const notices: Notice[] = [];
  if (absent.length > 0) {
    const share = `${absent.length} of the ${new Set(entries.map(({ name }) => name)).size} gems of ${shown}`;
    const message = `${share} could not be found (${namesOf(absent)}), so ${UNCHECKED}.`;
    notices.push({ kind: 'gems-not-found', message, remedy: 'Run `bundle install`, set GEM_HOME, or pass --no-gems.' });
  }
  if (disputed.length > 0) {
    const message = `${shown} and another lock hold different versions of ${namesOf(disputed)}, so ${UNCHECKED}.`;
    notices.push({
      kind: 'locks-disagree',
      message,
      remedy: 'Give each bundle a .rblint.yml, and check it on its own.',
    });
  }
  return notices;
}

function namesOf(gems: readonly LockEntry[]): string {
  const names = gems.slice(0, NAMES_SHOWN).map(({ name }) => name);
  return names.join(', ') + (gems.length > NAMES_SHOWN ? ` and ${gems.length - NAMES_SHOWN} more` : '');
}
