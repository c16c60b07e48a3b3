import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { UsageError } from '../../config/usage-error.ts';
import { formatters, type FormatName } from '../../report/format.ts';
import type { Severity } from '../../rule.ts';
import { hasRubyName } from '../../workspace/discovery/ruby-files.ts';
import { grouped, listOption, switchOption, valueOption } from './command.ts';
import { projectOptions, type ProjectFlags } from './project-flags.ts';

export interface CheckFlags extends ProjectFlags {
  readonly format?: FormatName;
  readonly 'output-file'?: string;
  readonly statistics?: boolean;
  readonly 'fail-level'?: Severity | 'none';
  readonly timing?: boolean;
  readonly watch?: boolean;
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly quiet?: boolean;
  readonly 'changed-since'?: string;
  readonly staged?: boolean;
  readonly 'pre-commit'?: boolean;
  readonly baseline?: string;
  readonly 'no-baseline'?: boolean;
  readonly 'update-baseline'?: boolean;
  readonly fix?: boolean;
  readonly 'unsafe-fixes'?: boolean;
  readonly diff?: boolean;
}

const FORMATS = Object.keys(formatters);

export const checkOptions = {
  ...grouped('What to report:', {
    select: listOption('RULES', 'Run only these rules (separated by commas)'),
    ignore: listOption('RULES', 'Do not run these rules'),
    quiet: switchOption('Report errors only', { alias: 'q' }),
    'changed-since': valueOption('REF', 'Report on files changed since this git revision, and what they break'),
    staged: switchOption('Report on the files as git has staged them, and what they break'),
    'pre-commit': switchOption('For the pre-commit framework, which names the files'),
    'update-baseline': switchOption('Accept the present findings into the baseline'),
    baseline: valueOption('FILE', 'Use this file, not the nearest .rblint-baseline.json'),
    'no-baseline': switchOption('Report what the baseline hides too'),
  }),
  ...grouped('Fixing:', {
    fix: switchOption('Apply the safe fixes'),
    diff: switchOption('Print the fixes as a unified diff, and write nothing'),
    'unsafe-fixes': switchOption('With --fix or --diff, add the fixes that change behaviour'),
  }),
  ...grouped('Output:', {
    format: valueOption('NAME', `One of ${FORMATS.join(', ')}`, { alias: 'f', choices: FORMATS }),
    'output-file': valueOption('FILE', 'Write the report to this file', { alias: 'o' }),
    statistics: switchOption('Show counts by rule'),
    'fail-level': valueOption('LEVEL', 'What gives exit code 1: warning (the default), error or none', {
      choices: ['warning', 'error', 'none'],
    }),
    watch: switchOption('Stay open, and report again after each change', { alias: 'w' }),
    timing: switchOption('Show the time of each phase and rule'),
  }),
  ...projectOptions,
};

/** `--diff` and `--update-baseline` print a report only then. */
export function asksForReport(flags: CheckFlags): boolean {
  return flags.format !== undefined || flags['output-file'] !== undefined || flags.statistics === true;
}

export function rejectConflicts(paths: readonly string[], flags: CheckFlags): void {
  if (flags['unsafe-fixes'] && !flags.fix && !flags.diff) throw new UsageError('--unsafe-fixes needs --fix or --diff.');
  rejectConflictsOfChanges(paths, flags);
  const output = flags['output-file'];
  // `rblint -o lib/*.rb` must not cost the first of those files.
  if (output !== undefined && hasRubyName(basename(output)) && existsSync(output)) {
    throw new UsageError(`--output-file would overwrite the Ruby file ${output}.`);
  }
  if (!flags['update-baseline']) return;
  const other = paths.includes('-') ? '-' : (['fix', 'diff', 'no-baseline'] as const).find((name) => flags[name]);
  if (other) throw new UsageError(`--update-baseline cannot be given with ${other === '-' ? '`-`' : `--${other}`}.`);
}

function rejectConflictsOfChanges(paths: readonly string[], flags: CheckFlags): void {
  const option = (['staged', 'pre-commit'] as const).find((name) => flags[name]);
  if (!option) return;
  // A fix of the staged content would overwrite the edits that are not staged.
  const rivals = option === 'staged' ? (['pre-commit', 'fix', 'diff'] as const) : [];
  const other = ([...rivals, 'changed-since', 'watch'] as const).find((name) => flags[name]);
  if (other) throw new UsageError(`--${option} cannot be given with --${other}.`);
  if (option === 'staged' && paths.includes('-')) throw new UsageError('--staged cannot be given with `-`.');
}
