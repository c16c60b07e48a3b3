import { UsageError } from '../../config/usage-error.ts';
import { absolute } from '../../workspace/disk/paths.ts';
import { switchOption, valueOption, type Command } from '../options/command.ts';
import { projectOptions, projectRequest, type ProjectFlags } from '../options/project-flags.ts';

export const serverCommand: Command<ProjectFlags> = {
  name: 'server',
  operands: '',
  summary: 'Serve an editor, with the Language Server Protocol on standard input and output',
  options: {
    ...Object.fromEntries(Object.entries(projectOptions).filter(([name]) => name !== 'stdin-filename')),
    stdio: switchOption('Changes nothing; some editors pass it'),
    clientProcessId: valueOption('PID', 'End when this process does'),
  },
  async run(operands, flags) {
    if (operands.length > 0 || !(await isSpokenTo(process.stdin))) {
      throw new UsageError(
        '`server` is for an editor to start. To lint a folder of that name, use `rblint check server`.',
      );
    }
    const { rules, cwd, config, gems, cache, jobs } = await projectRequest([], flags);
    const { serve } = await import('../../server/serve.ts');
    // Each project runs in a folder of its own.
    serve({ rules, gems, jobs, config: config && absolute(cwd, config), cache: cache && absolute(cwd, cache) });
    return 0;
  },
};

/** Whoever meant a folder must not be left waiting, nor be told nothing. */
async function isSpokenTo(input: NodeJS.ReadStream): Promise<boolean> {
  if (input.isTTY) return false;
  await new Promise((resolve) => input.once('readable', resolve));
  return input.readableLength > 0;
}
