// The commands that a report suggests, spelt so that they can be pasted into the shell that ran it.
import { CONFIG_NAME } from '../../config/config.ts';
import { findGoverningFile } from '../../config/find-upward.ts';
import { BASELINE_NAME } from '../../engine/baseline.ts';
import type { Report } from '../../engine/finding.ts';
import { relativePath } from '../../relative-path.ts';
import type { TerminalLayout } from '../../report/format-context.ts';
import { isWithin } from '../../workspace/disk/paths.ts';
import type { CheckFlags } from '../options/check-flags.ts';

/** Looking at findings again should neither write nor wait. */
const NOT_REPEATED = new Set(['--fix', '--diff', '--unsafe-fixes', '--watch', '-w', '--timing']);
const LONGEST_COMMAND = 100;

/** Whoever selects a rule wants to see its findings, so that run folds nothing. */
export function terminalLayout(args: readonly string[], { select }: CheckFlags): TerminalLayout {
  if (select) return { howToUnfold: undefined };
  const kept = args.filter((word) => !NOT_REPEATED.has(word));
  const optionsEnd = kept.includes('--') ? kept.indexOf('--') : kept.length;
  return {
    howToUnfold(rule) {
      const command = commandLine(kept.toSpliced(optionsEnd, 0, '--select', rule));
      return command.length > LONGEST_COMMAND
        ? `Add \`--select ${rule}\` to see them all.`
        : `\`${command}\` shows them all.`;
    },
  };
}

/** Undefined for a project that has taken up rblint already. */
export function adoptionCommand({ root, findings }: Report, flags: CheckFlags, cwd: string): string | undefined {
  if (findings.length === 0 || flags.select || flags.config || flags.baseline) return undefined;
  const origin = { cwd, paths: [root] };
  if ([CONFIG_NAME, BASELINE_NAME].some((name) => findGoverningFile(name, origin))) return undefined;
  const elsewhere = isWithin(root, cwd) ? [] : [relativePath(cwd, root).replace(/^-/, './-')];
  return commandLine(['--update-baseline', ...elsewhere]);
}

function commandLine(words: readonly string[]): string {
  const quoted = (word: string): string => (/^[\w./,=:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return ['rblint', ...words.map(quoted)].join(' ');
}
