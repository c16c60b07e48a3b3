import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, Sandbox } from '../support/sandbox.js';

const read = (path) => readFileSync(join(CHECKOUT, path), 'utf8');
const blocksIn = (text, language) =>
  [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].filter(([, kind]) => kind === language).map((match) => match[2]);
const readme = read('README.md');

test('the example shows the five headline findings, and the one that the README quotes', () => {
  const checkout = new Sandbox({ 'package.json': '{}' });
  cpSync(join(CHECKOUT, 'docs/example'), checkout.path('docs/example'), { recursive: true });
  checkout.commitAll();
  const rules = checkout.json(['docs/example']).findings.map(({ rule }) => rule);
  expect(rules.sort()).toEqual([
    'compact-nesting',
    'ineffective-include',
    'method-missing-recursion',
    'top-level-method',
    'undefined-method',
  ]);
  expect(checkout.rblint(['docs/example']).stdout).toContain(blocksIn(readme, '')[0]);
});

test('the install, hook and workflow snippets are those that the end-to-end tests run', () => {
  const snippets = [
    ...blocksIn(readme, 'yaml'),
    ...blocksIn(readme, 'sh').filter((block) => block.includes('npm pack')),
  ];
  expect(snippets).toHaveLength(3);
  for (const snippet of snippets) expect(read('docs/integrations.md')).toContain(snippet);
});
