import type { Rule } from '../rule.ts';

/** A rule's page in Markdown: for `rblint explain`, `docs/rules` and SARIF's help. */
export function ruleManual(rule: Rule): string {
  const facts = [
    `- Default level: ${rule.severity}`,
    rule.fixes && `- Fix: ${rule.fixes === 'safe' ? 'safe, with `--fix`' : 'unsafe, with `--fix --unsafe-fixes`'}`,
    rule.cop && `- Also silenced by \`# rubocop:disable ${rule.cop}\``,
  ];
  const options = Object.entries(rule.options ?? {}).map(
    ([name, option]) => `- \`${name}\` (default \`${option.default}\`): ${option.description}`,
  );
  const sections = [
    `# ${rule.id}`,
    rule.summary,
    facts.filter(Boolean).join('\n'),
    rule.explanation.trim(),
    '## Wrong',
    exampleText(rule.examples.wrong),
    '## Right',
    exampleText(rule.examples.right),
    ...(options.length > 0 ? ['## Options', options.join('\n')] : []),
  ];
  return `${sections.join('\n\n')}\n`;
}

/** The files of an example, by path. A line `--- path` starts one; text before any such line is `main.rb`. */
export function exampleFiles(example: string): Map<string, string> {
  const [first = '', ...rest] = example.split(/^--- (.+)\n/m);
  const files = new Map(first.trim() === '' ? [] : [['main.rb', first]]);
  for (let index = 0; index < rest.length; index += 2) files.set(rest[index]!.trim(), rest[index + 1]!);
  return files;
}

function exampleText(example: string): string {
  const files = exampleFiles(example);
  const blocks = [...files].map(([path, text]) => {
    const caption = files.size > 1 || path !== 'main.rb' ? `\`${path}\`:\n\n` : '';
    return `${caption}\`\`\`ruby\n${text.trimEnd()}\n\`\`\``;
  });
  return blocks.join('\n\n');
}
