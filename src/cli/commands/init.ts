import { writeFileSync } from 'node:fs';
import { CONFIG_NAME } from '../../config/config.ts';
import { findUpward } from '../../config/find-upward.ts';
import { UsageError } from '../../config/usage-error.ts';
import { relativePath } from '../../relative-path.ts';
import { causeOf } from '../../workspace/errors.ts';
import { absolute } from '../../workspace/paths.ts';
import type { Command } from '../command.ts';
import { printMessage } from '../terminal.ts';

export const initCommand: Command = {
  name: 'init',
  operands: '',
  summary: `Write a starter ${CONFIG_NAME}, taking what applies from .rubocop.yml`,
  options: {},
  async run(operands) {
    if (operands.length > 0) throw new UsageError('`init` takes no operand: it writes to the working directory.');
    const { readRubocopConfig } = await import('../../config/rubocop-config.ts');
    const { starterConfig } = await import('../../config/starter-config.ts');
    const cwd = absolute('.');
    const rubocop = readRubocopConfig(cwd);
    const outer = findUpward(CONFIG_NAME, cwd);
    try {
      writeFileSync(CONFIG_NAME, starterConfig(rubocop), { flag: 'wx' });
    } catch (error) {
      const exists = (error as NodeJS.ErrnoException).code === 'EEXIST';
      throw new UsageError(
        `${CONFIG_NAME} ${exists ? 'already exists, and is left as it is.' : `cannot be written: ${causeOf(error)}`}`,
      );
    }
    if (outer) printMessage(`runs in this folder will no longer use ${relativePath(cwd, outer)}`);
    for (const note of rubocop.skipped) printMessage(note);
    process.stdout.write(
      `Wrote ${CONFIG_NAME}. Next run \`rblint\`, or \`rblint --update-baseline\` to accept what it finds.\n`,
    );
    return 0;
  },
};
