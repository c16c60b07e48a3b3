import { rules } from '../../../rules/index.ts';
import { ruleNamed } from '../../config/rule-names.ts';
import { UsageError } from '../../config/usage-error.ts';
import { ruleManual } from '../../report/rule-manual.ts';
import type { Command } from '../options/command.ts';

export const explainCommand: Command = {
  name: 'explain',
  operands: 'RULE',
  summary: 'Explain a rule, with a wrong and a right example',
  options: {},
  async run([id, ...others]) {
    if (id === undefined || others.length > 0)
      throw new UsageError('`explain` takes one rule. `rblint rules` lists them.');
    process.stdout.write(ruleManual(ruleNamed(id, rules)));
    return 0;
  },
};
