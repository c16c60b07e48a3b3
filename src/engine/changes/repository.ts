import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { UsageError } from '../../config/usage-error.ts';
import { causeOf } from '../../workspace/disk/errors.ts';
import { absolute, ancestry, realPath } from '../../workspace/disk/paths.ts';

/** Asks git about the repository around a folder. */
export class Repository {
  /** The working tree, spelled as the folder is. */
  readonly top: string;
  private readonly env: NodeJS.ProcessEnv;

  /** @param option What the user typed, for messages. */
  constructor(
    private readonly folder: string,
    private readonly option: string,
  ) {
    // A partial clone must not fetch, and nothing may take the lock of the index that a commit holds.
    this.env = { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0' };
    // In a linked worktree git sets this for its hooks, and would then take any folder for the top.
    if (!this.env.GIT_WORK_TREE) delete this.env.GIT_DIR;
    const top = absolute(this.text(['rev-parse', '--show-toplevel']));
    this.top = ancestry(folder).find((each) => realPath(each) === top) ?? top;
  }

  /** @throws UsageError with `advice`, or else git's own words, when git fails. */
  text(args: readonly string[], advice?: () => string): string {
    const { status, stdout, stderr, error } = this.run(args);
    if (status === 0) return stdout.toString().replace(/\n$/, '');
    const cause = error ? `git could not be run: ${causeOf(error)}` : (advice?.() ?? `${stderr}`.trim().split('\n')[0]);
    throw new UsageError(`${this.option}: ${cause}`);
  }

  /** The content of each blob that the repository has, by id. */
  blobs(ids: readonly string[]): Map<string, Buffer> {
    const blobs = new Map<string, Buffer>();
    if (ids.length === 0) return blobs;
    const { stdout } = this.run(['cat-file', '--batch'], ids.join('\n'));
    for (let start = 0, end; (end = stdout.indexOf('\n', start)) > 0;) {
      const [id, , size] = stdout.toString('latin1', start, end).split(' ');
      start = end + 1;
      if (size === undefined) continue;
      blobs.set(id!, stdout.subarray(start, start + Number(size)));
      start += Number(size) + 1;
    }
    return blobs;
  }

  private run(args: readonly string[], input?: string): SpawnSyncReturns<Buffer> {
    return spawnSync('git', args, { cwd: this.top ?? this.folder, env: this.env, input, maxBuffer: Infinity });
  }
}
