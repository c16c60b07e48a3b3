import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rules } from '../../rules/index.ts';
import { CHECKOUT, Sandbox } from '../support/sandbox.js';

const PAGE = readFileSync(join(CHECKOUT, 'docs/configuration.md'), 'utf8');
const firstBlock = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(PAGE)[1];

test('the example config does what it says', () => {
  const helper = (name) => `def ${name}_helper = 1\n`;
  const files = { 'a.dsl': helper('dsl'), 'script/a.rb': helper('script'), 'db/schema.rb': helper('schema') };
  expect(new Sandbox({ ...files, '.rblint.yml': firstBlock('yaml') }).found()).toEqual(['a.dsl:1 top-level-method']);
});

test('each example comment silences a finding', () => {
  const example = firstBlock('ruby');
  expect(new Sandbox({ 'a.rb': example }).found()).toEqual([]);
  expect(new Sandbox({ 'a.rb': example.replace(/# rblint:.*/g, '') }).found()).toHaveLength(5);
});

test('the table of cops is that of the rules', () => {
  const listed = [...PAGE.matchAll(/^\| `(\w+\/\w+)` +\| `([\w-]+)`/gm)].map(([, cop, id]) => [id, cop]);
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(rules.map(({ id, cop }) => [id, cop])));
});
