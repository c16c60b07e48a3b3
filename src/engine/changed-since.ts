import { absolute, realPath } from '../workspace/paths.ts';
import { UsageError } from '../config/usage-error.ts';
import { causeOf } from '../workspace/errors.ts';

/** Tests whether this branch changed or added a file since it left `revision`, committed or not. */
export async function changedSince(revision: string | undefined, root: string): Promise<(path: string) => boolean> {
  if (revision === undefined) return () => true;
  const { spawnSync } = await import('node:child_process');
  const git = (cwd: string, args: readonly string[], advice?: string): string => {
    const { status, stdout, stderr, error } = spawnSync('git', args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
    if (status === 0) return stdout.replace(/\n$/, '');
    const cause = error ? `git could not be run: ${causeOf(error)}` : (advice ?? stderr.trim().split('\n')[0]);
    throw new UsageError(`--changed-since ${revision}: ${cause}`);
  };
  const top = git(root, ['rev-parse', '--show-toplevel']);
  const commit = git(
    top,
    ['rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`],
    'git knows no such revision. In a shallow clone, fetch it first.',
  );
  const base = git(top, ['merge-base', commit, 'HEAD'], 'it shares no history with HEAD. Deepen a shallow clone.');
  const names = [
    ...git(top, ['diff', '--name-only', '--no-renames', '-z', base, '--']).split('\0'),
    ...git(top, ['ls-files', '--others', '--exclude-standard', '-z']).split('\0'),
  ];
  const changed = new Set(names.map((name) => absolute(top, name)));
  return (path) => changed.has(path) || changed.has(realPath(path));
}
