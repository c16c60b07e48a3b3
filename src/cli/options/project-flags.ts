import { rules } from '../../../rules/index.ts';
import { UsageError } from '../../config/usage-error.ts';
import { localSpelling } from '../../engine/local-spelling.ts';
import type { ProjectRequest } from '../../engine/open-project.ts';
import { absolute, optionalStats } from '../../workspace/disk/paths.ts';
import { grouped, switchOption, valueOption } from './command.ts';
import { saveMemory, tuneForParsing } from './tune-v8.ts';

/** The flags of every command that reads a project. */
export interface ProjectFlags {
  readonly config?: string;
  readonly 'stdin-filename'?: string;
  readonly 'no-gems'?: boolean;
  readonly 'no-cache'?: boolean;
  readonly 'cache-dir'?: string;
  readonly jobs?: string;
  readonly debug?: boolean;
}

export const projectOptions = grouped('Reading the project:', {
  config: valueOption('FILE', 'Use this file, not the nearest .rblint.yml', { alias: 'c' }),
  'stdin-filename': valueOption('PATH', 'The path that the source on standard input (-) stands for'),
  'no-gems': switchOption('Do not read the installed gems'),
  'no-cache': switchOption('Neither read nor write the cache'),
  'cache-dir': valueOption('DIR', 'Keep the cache in this folder'),
  jobs: valueOption('N', 'Work on at most this many threads', { alias: 'j' }),
});

/** What to give `openProject`. For the path `-`, its one overlay is standard input. */
export async function projectRequest(paths: readonly string[], flags: ProjectFlags): Promise<ProjectRequest> {
  if (flags.jobs !== undefined && !/^[1-9]\d*$/.test(flags.jobs)) {
    throw new UsageError(`--jobs takes a whole number from 1 up, not \`${flags.jobs}\`.`);
  }
  const cwd = absolute('.');
  return {
    rules,
    cwd,
    config: flags.config && localSpelling(cwd, flags.config),
    gems: !flags['no-gems'],
    cache: flags['no-cache'] ? false : flags['cache-dir'],
    jobs: flags.jobs === undefined ? undefined : Number(flags.jobs),
    beforeParsing: tuneForParsing,
    saveMemory,
    ...(await sources(paths, flags['stdin-filename'], cwd)),
  };
}

async function sources(
  paths: readonly string[],
  stdinName: string | undefined,
  cwd: string,
): Promise<Pick<ProjectRequest, 'paths' | 'overlays'>> {
  if (!paths.includes('-')) {
    if (stdinName !== undefined) throw new UsageError('--stdin-filename needs the path `-`, for standard input.');
    return { paths: paths.length > 0 ? paths.map((path) => localSpelling(cwd, path)) : ['.'] };
  }
  if (paths.length > 1) throw new UsageError('`-` reads standard input, and cannot be given with other paths.');
  const name = localSpelling(cwd, stdinName ?? 'stdin.rb');
  const path = absolute(cwd, name);
  if (optionalStats(path)?.isDirectory()) throw new UsageError(`--stdin-filename needs a file's path, not a folder's.`);
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return { paths: [name], overlays: new Map([[path, Buffer.concat(chunks)]]) };
}
