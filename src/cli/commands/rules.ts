import { rules } from '../../../rules/index.ts';
import { UsageError } from '../../config/usage-error.ts';
import { compareText } from '../../engine/finding.ts';
import { jsonText } from '../../report/escapes.ts';
import type { Rule } from '../../rule.ts';
import { textOrJsonOption, type Command } from '../options/command.ts';

export const rulesCommand: Command<{ readonly format?: 'text' | 'json' }> = {
  name: 'rules',
  operands: '',
  summary: 'List the rules',
  options: { format: textOrJsonOption },
  async run(operands, { format }) {
    if (operands.length > 0) throw new UsageError('`rules` takes no operand. To lint a folder, use `rblint check`.');
    const sorted = rules.toSorted((a, b) => compareText(a.id, b.id));
    process.stdout.write(format === 'json' ? jsonText({ version: 1, rules: sorted.map(described) }) : table(sorted));
    return 0;
  },
};

function described({ id, severity, summary, fixes, options }: Rule): object {
  return { id, severity, summary, fix: fixes ?? null, options: options ?? {} };
}

function table(listed: readonly Rule[]): string {
  const width = Math.max(...listed.map(({ id }) => id.length));
  const rows = listed.map(({ id, severity, summary, fixes }) => {
    return `${id.padEnd(width)}  ${severity.padEnd(7)}  ${summary}${fixes ? ` [${fixes} fix]` : ''}\n`;
  });
  return rows.join('');
}
