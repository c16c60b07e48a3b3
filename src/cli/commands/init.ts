import { CONFIG_NAME } from '../../config/config.ts';
import { UsageError } from '../../config/usage-error.ts';
import type { Command } from '../options/command.ts';

export const initCommand: Command = {
  name: 'init',
  operands: '',
  summary: `Write a starter ${CONFIG_NAME} that suits the project and its .rubocop.yml`,
  options: {},
  async run(operands) {
    if (operands.length > 0) throw new UsageError('`init` takes no operand: it writes to the working directory.');
    await (await import('../actions/write-config.ts')).writeConfig();
    return 0;
  },
};
