import { absolute, optionalText } from '../../workspace/disk/paths.ts';
import type { Repository } from './repository.ts';

/** The files that differ from another version, each with the id of its blob there, or undefined where it has none. */
export type Difference = ReadonlyMap<string, string | undefined>;

export interface Staging {
  /** How the index differs from each parent of the commit to come. */
  readonly fromParents: readonly Difference[];
  /** How the working tree differs from the index, untracked files included. */
  readonly unstaged: Difference;
}

const RAW_DIFF = ['diff', '--raw', '-z', '--no-renames', '--no-abbrev', '--no-relative', '--ignore-submodules'];

/** What this branch has changed since it left `revision`, committed or not. */
export function differenceSince(repository: Repository, revision: string): Difference {
  const isShallow = (): boolean => repository.text(['rev-parse', '--is-shallow-repository']) === 'true';
  const deepen = (): string =>
    isShallow() ? ' This clone is shallow: run `git fetch --unshallow`, or check out with `fetch-depth: 0`.' : '';
  const commit = repository.text(
    ['rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`],
    () => `git knows no such revision.${deepen()}`,
  );
  const base = repository.text(['merge-base', commit, 'HEAD'], () => `it shares no history with HEAD.${deepen()}`);
  return new Map([...untracked(repository), ...diff(repository, base)]);
}

export function staging(repository: Repository): Staging {
  const fromParents = [[], ...mergedCommits(repository).map((id) => [id])].map(
    (parent) => new Map(diff(repository, '--cached', ...parent)),
  );
  return { fromParents, unstaged: new Map([...untracked(repository), ...diff(repository)]) };
}

function mergedCommits(repository: Repository): string[] {
  // When `pre-merge-commit` runs, git has not written MERGE_HEAD yet.
  const announced = Object.keys(process.env).flatMap((name) => /^GITHEAD_([0-9a-f]{40,64})$/.exec(name)?.[1] ?? []);
  if (announced.length > 0) return announced;
  const path = absolute(repository.top, repository.text(['rev-parse', '--git-path', 'MERGE_HEAD']));
  return optionalText(path)?.match(/^[0-9a-f]{40,64}/gm) ?? [];
}

function diff(repository: Repository, ...args: string[]): [string, string | undefined][] {
  const entries = repository.text([...RAW_DIFF, ...args, '--']).matchAll(/:(\d+) \d+ (\w+) \w+ (\w)\d*\0([^\0]+)\0/g);
  // A link's blob is not the content that rblint reads, and a file with a conflict has no one blob.
  return [...entries]
    .filter(([, mode, , status]) => mode !== '120000' && status !== 'U')
    .map(([, , id, , name]) => [absolute(repository.top, name!), /^0+$/.test(id!) ? undefined : id]);
}

function untracked(repository: Repository): [string, undefined][] {
  const names = repository.text(['ls-files', '--others', '--exclude-standard', '-z']).split('\0');
  return names.filter(Boolean).map((name) => [absolute(repository.top, name), undefined]);
}
