import type { CommandList } from '../command.ts';
import { checkCommand } from './check.ts';
import { explainCommand } from './explain.ts';
import { initCommand } from './init.ts';
import { rulesCommand } from './rules.ts';

export const commands: CommandList = [checkCommand, rulesCommand, explainCommand, initCommand];
