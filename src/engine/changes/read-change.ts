import { basename } from 'node:path';
import type { Notice } from '../../api.ts';
import { relativePath } from '../../relative-path.ts';
import { hasRubyName, hasRubyShebang, isSqlSchema, mayBeScript } from '../../workspace/discovery/ruby-files.ts';
import { absolute, optionalStats, realPath } from '../../workspace/disk/paths.ts';
import type { ReportedFinding } from '../finding.ts';
import type { ProjectRequest } from '../open-project.ts';
import type { ChangeSelection } from './change-selection.ts';
import { differenceSince, staging, type Difference } from './differences.ts';
import { Repository } from './repository.ts';

/** A change as git knows it. */
export interface Change {
  readonly repository: Repository;
  /** How the files differ from the version before. A merge has several such versions. */
  readonly fromParents: readonly Difference[];
  /** Every file that differs or is wanted. */
  readonly paths: readonly string[];
  /** What to lay over the request, so that it reads the files as the change leaves them. */
  readonly reading: Partial<ProjectRequest>;
  /** Whether all of a file's findings are reported. */
  isWanted(path: string): boolean;
  /** Whether the change edits the file. What a merge takes from one side it does not edit. */
  isEdited(path: string): boolean;
  /** What the user must know to make sense of these findings. */
  notices(findings: readonly ReportedFinding[]): Notice[];
}

/** pre-commit sets one of these in the hooks that run when the work is done: after a checkout, a merge or a rebase. */
const LATE_STAGES = ['PRE_COMMIT_CHECKOUT_TYPE', 'PRE_COMMIT_IS_SQUASH_MERGE', 'PRE_COMMIT_REWRITE_COMMAND'];

/** @throws UsageError when git cannot tell. */
export function readChange(request: ProjectRequest & ChangeSelection): Change {
  if (request.preCommitFiles) return changeUnderPreCommit(request, request.preCommitFiles);
  const first = absolute(request.cwd, request.paths[0] ?? '.');
  const folder = [first, absolute(first, '..')].find((path) => optionalStats(path)?.isDirectory()) ?? request.cwd;
  if (request.changedSince === undefined) return stagedChange(new Repository(folder, '--staged'));
  const repository = new Repository(folder, `--changed-since ${request.changedSince}`);
  const difference = differenceSince(repository, request.changedSince);
  const isEdited = (path: string): boolean => difference.has(path) || difference.has(realPath(path));
  // git cannot see an unsaved buffer.
  const isWanted = (path: string): boolean => request.overlays?.has(path) || isEdited(path);
  const paths = [...difference.keys()];
  return { repository, fromParents: [difference], paths, reading: {}, isWanted, isEdited, notices: () => [] };
}

function stagedChange(repository: Repository): Change {
  const { fromParents, unstaged } = staging(repository);
  const staged = [...unstaged].filter(([path, id]) => id !== undefined && mayBeRead(path));
  const blobs = repository.blobs(staged.map(([, id]) => id!));
  const overlays = new Map(staged.flatMap(([path, id]) => (blobs.has(id!) ? [[path, blobs.get(id!)!] as const] : [])));
  const isEdited = editedIn(fromParents);
  const absentPaths = untrackedIn(unstaged);
  return {
    repository,
    fromParents,
    paths: pathsIn(fromParents),
    reading: { overlays, listing: { absentPaths } },
    isWanted: isEdited,
    isEdited,
    notices: untrackedNotices(absentPaths, repository),
  };
}

/** pre-commit has put unstaged edits aside, unless it was told which files to check as they are. */
function changeUnderPreCommit({ cwd }: ProjectRequest, files: readonly string[]): Change {
  const { env } = process;
  const repository = new Repository(cwd, '--pre-commit');
  const named = new Set(files.map((name) => absolute(cwd, name)));
  const judgesNothing = LATE_STAGES.some((name) => name in env) || /\.git\/.*MSG$/.test(files[0] ?? '');
  const { fromParents, unstaged } = judgesNothing
    ? { fromParents: [], unstaged: new Map() }
    : env.PRE_COMMIT_FROM_REF
      ? { fromParents: [differenceSince(repository, env.PRE_COMMIT_FROM_REF)], unstaged: new Map() }
      : staging(repository);
  // git names the index only to the hooks of a commit, which will not hold the untracked files.
  const absentPaths = env.GIT_INDEX_FILE ? untrackedIn(unstaged) : new Set<string>();
  const isEdited = editedIn(fromParents);
  const paths = [...new Set([...named, ...pathsIn(fromParents)])];
  // These decide which config and baseline govern the run, as named paths do.
  const ruby = paths.filter(mayBeRead);
  const reading = { paths: ruby.length > 0 ? ruby : ['.'], listing: { absentPaths, coversWholeProject: true } };
  // For a merge without conflicts, pre-commit names all that the other side brings.
  const isBrought = (path: string): boolean => fromParents.length > 1 && fromParents[0]!.has(path) && !isEdited(path);
  return {
    repository,
    fromParents,
    paths,
    reading,
    isWanted: (path) => named.has(path) && !isBrought(path),
    isEdited,
    notices: untrackedNotices(absentPaths, repository),
  };
}

function pathsIn(fromParents: readonly Difference[]): string[] {
  return fromParents.flatMap((difference) => [...difference.keys()]);
}

/** An error about a name that is plainly there, in a file that was never added, would look like rblint's mistake. */
function untrackedNotices(untracked: ReadonlySet<string>, { top }: Repository): Change['notices'] {
  return (findings) => {
    const [first, ...more] = findings.some(({ severity }) => severity === 'error')
      ? [...untracked].filter(mayBeRead)
      : [];
    if (first === undefined) return [];
    const files = relativePath(top, first) + (more.length > 0 ? ` and ${more.length} more` : '');
    const message = `The commit was checked without the files that git does not track: ${files}.`;
    return [{ kind: 'untracked-files', message, remedy: 'Run `git add` on those that it needs.' }];
  };
}

function editedIn(fromParents: readonly Difference[]): (path: string) => boolean {
  return (path) => fromParents.length > 0 && fromParents.every((difference) => difference.has(path));
}

function untrackedIn(unstaged: Difference): Set<string> {
  return new Set([...unstaged].flatMap(([path, id]) => (id === undefined ? [path] : [])));
}

/** By its name or its first line. The config may include more. */
export function mayBeRead(path: string): boolean {
  const name = basename(path);
  return (
    hasRubyName(name) ||
    isSqlSchema(path) ||
    (mayBeScript(name) && optionalStats(path)?.isFile() === true && hasRubyShebang(path))
  );
}
