import type { CommandList } from '../options/command.ts';
import { ancestorsCommand } from './ancestors.ts';
import { checkCommand } from './check.ts';
import { explainCommand } from './explain.ts';
import { initCommand } from './init.ts';
import { resolveCommand } from './resolve.ts';
import { rulesCommand } from './rules.ts';
import { serverCommand } from './server.ts';
import { symbolsCommand } from './symbols.ts';

export const commands: CommandList = [
  checkCommand,
  rulesCommand,
  explainCommand,
  initCommand,
  symbolsCommand,
  ancestorsCommand,
  resolveCommand,
  serverCommand,
];
