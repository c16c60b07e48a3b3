import { UsageError } from '../config/usage-error.ts';
import { optionalStats } from '../workspace/disk/paths.ts';

const WORD = /(?:[^\s'"]+|'[^']*'|"[^"]*")+/g;
const QUOTED = /'([^']*)'|"([^"]*)"/g;

/** Enters the working directory of the GitHub action, and returns the command line that its inputs stand for. */
export function enterAction(environment: NodeJS.ProcessEnv): string[] {
  const folder = environment.RBLINT_WORKING_DIRECTORY || '.';
  if (!optionalStats(folder)?.isDirectory()) throw new UsageError(`working-directory: there is no folder ${folder}`);
  process.chdir(folder);
  return ['check', ...wordsOf('args', environment.RBLINT_ARGS), '--', ...wordsOf('paths', environment.RBLINT_PATHS)];
}

/** Splits at white space outside quotes. Nothing is expanded. */
function wordsOf(input: string, text = ''): string[] {
  if (/['"]/.test(text.replace(QUOTED, ''))) throw new UsageError(`${input}: a quote is not closed`);
  return (text.match(WORD) ?? []).map((word) => word.replace(QUOTED, '$1$2'));
}
