import { writeFileSync } from 'node:fs';
import { CONFIG_NAME } from '../../config/config.ts';
import { findUpward } from '../../config/find-upward.ts';
import { readRubocopConfig } from '../../config/rubocop-config.ts';
import { starterConfig, type StarterChoices } from '../../config/starter-config.ts';
import { UsageError } from '../../config/usage-error.ts';
import { nestingStyleOf, type NestingStyle } from '../../engine/nesting-style.ts';
import { surveyProject } from '../../engine/open-project.ts';
import { relativePath } from '../../relative-path.ts';
import { counted } from '../../report/summary-line.ts';
import { causeOf } from '../../workspace/disk/errors.ts';
import { absolute } from '../../workspace/disk/paths.ts';
import { projectRequest } from '../options/project-flags.ts';
import { RunMonitor } from './run-monitor.ts';
import { printMessage, printText } from './terminal.ts';

const RUBOCOP_ASKS = '.rubocop.yml asks for compact style';

/** `rblint init`: writes a config for the working directory, and says what it chose and why. */
export async function writeConfig(): Promise<void> {
  const cwd = absolute('.');
  const { excludes, prefersCompactStyle, skipped } = readRubocopConfig(cwd);
  const outer = findUpward(CONFIG_NAME, cwd);
  // The project is read under the new config, so that excluded files have no say in its style.
  write({ excludes, compactStyle: prefersCompactStyle ? RUBOCOP_ASKS : undefined }, 'wx');
  const style = prefersCompactStyle ? undefined : await readStyle();
  if (style?.isPlainlyCompact) write({ excludes, compactStyle: usage(style) }, 'w');

  if (outer) printMessage(`runs in this folder will no longer use ${relativePath(cwd, outer)}`);
  for (const note of skipped) printMessage(note);
  const lines = [
    `Wrote ${CONFIG_NAME}.`,
    ...(excludes.length > 0 ? [`- exclude: ${counted(excludes.length, 'pattern')}, as in .rubocop.yml.`] : []),
    `- compact-nesting: ${nestingChoice(style)}`,
    'Next run `rblint`, or `rblint --update-baseline` to accept what it finds.',
  ];
  printText(`${lines.join('\n')}\n`);
}

/** The style is undefined where RuboCop's config has settled it. */
function nestingChoice(style: NestingStyle | undefined): string {
  if (style?.compact === 0) return 'left on, since no file defines a class or module as `A::B`.';
  if (style && !style.isPlainlyCompact)
    return `left on, since only ${usage(style)}. \`rblint --fix\` nests what it safely can.`;
  return `allow-harmless, since ${style ? usage(style) : RUBOCOP_ASKS}.
  \`class A::B\` is then reported only where it changes what a constant means.`;
}

function usage({ compact, namespaced }: NestingStyle): string {
  return `${compact} of ${counted(namespaced, 'file')} with a namespace ${compact === 1 ? 'uses' : 'use'} compact style`;
}

async function readStyle(): Promise<NestingStyle> {
  const terminal = process.stderr.isTTY && process.env.TERM !== 'dumb' ? process.stderr : undefined;
  const monitor = new RunMonitor({ terminal, timesRules: false });
  try {
    const request = { ...(await projectRequest([], { 'no-gems': true })), monitor };
    const { workspace, project } = await (await surveyProject(request)).open();
    return nestingStyleOf(workspace.targets.map((path) => project.codebase.fileAt(path)!.outline));
  } finally {
    monitor.clear();
  }
}

function write(choices: StarterChoices, flag: 'w' | 'wx'): void {
  try {
    writeFileSync(CONFIG_NAME, starterConfig(choices), { flag });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === 'EEXIST';
    const cause = exists ? 'already exists, and is left as it is.' : `cannot be written: ${causeOf(error)}`;
    throw new UsageError(`${CONFIG_NAME} ${cause}`);
  }
}
