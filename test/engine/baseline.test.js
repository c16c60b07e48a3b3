import { rmSync } from 'node:fs';
import { baselineText } from '../../src/engine/baseline-file.ts';
import { runLint } from '../../src/lint.ts';
import { Sandbox } from '../support/sandbox.js';
import { toyFindings, toyReport, toyRequest } from '../support/toy-rules.js';

const NAME = '.rblint-baseline.json';

/** Updates the baseline, and returns its entries as `path rule`. */
async function accept(sandbox, options) {
  const { baseline, unfiltered } = await runLint(toyRequest(sandbox, { ...options, updatesBaseline: true }));
  sandbox.write({ [NAME]: baselineText(baseline.updatedWith(unfiltered)) });
  return JSON.parse(sandbox.read(NAME)).findings.map(({ path, rule }) => `${path} ${rule}`);
}

async function findingsAfterEdit(before, after) {
  const sandbox = new Sandbox({ 'a.rb': before });
  await accept(sandbox);
  return toyFindings(sandbox.write({ 'a.rb': after }));
}

test('the stored form is versioned and sorted, an entry a line', async () => {
  const sandbox = new Sandbox({ 'b.rb': 'foo\nfoo\n', 'a.rb': 'module A\n  def x\n    bar  1 # why\n  end\nend\n' });
  await accept(sandbox);
  expect(sandbox.read(NAME)).toBe(`{
  "version": 1,
  "findings": [
    {"path":"a.rb","rule":"no-bar","scope":"A > x","code":"bar 1","count":1},
    {"path":"b.rb","rule":"no-foo","scope":"","code":"foo","count":2}
  ]
}
`);
  expect(await toyReport(sandbox)).toMatchObject({ findings: [], baselined: 3 });
  expect((await toyReport(sandbox, { baseline: false })).findings).toHaveLength(3);
});

test.each([
  ['moved lines', 'class A\n  foo\nend\n', '# Hello.\nclass B\nend\n\nclass A\n  def y\n  end\n  foo\nend\n'],
  ['new line ends, indentation and comments', 'class A\n  foo 1\nend\n', 'class A\r\n\tfoo  1 # hm\r\nend\r\n'],
  ['nesting a compact class', 'class A::B\n  foo\nend\n', 'module A\n  class B\n    foo\n  end\nend\n'],
  ['a heredoc above', 'class A\n  foo\nend\n', 'class A\n  X = <<B\ntext\nB\n  foo\nend\n'],
  ['one-line methods above', 'class A\n  foo\nend\n', 'class A\n  def x(a) = 1\n  def y; end\n  foo\nend\n'],
  ['a block above', 'class A\n  foo\nend\n', 'class A\n  x 1,\n    2 do\n    3\n  end\n  foo\nend\n'],
])('an entry survives %s', async (_, before, after) => {
  expect(await findingsAfterEdit(before, after)).toEqual([]);
});

test.each([
  ['other code', 'foo 1\n', 'foo 2\n', 1],
  ['the same code in another class', 'class A\n  foo\nend\n', 'class A\nend\nclass B\n  foo\nend\n', 4],
  ['the same, not indented', 'class A\nfoo\nend\n', 'class A\nend\nclass B\nfoo\nend\n', 4],
  ['the same code in another method', 'def a=(x)\n  foo\nend\n', 'def b=(x)\n  foo\nend\n', 2],
  ['the same code in another block', 'it "a" do\n  foo\nend\n', 'it "b" do\n  foo\nend\n', 2],
  ['one more of the same', 'foo\n', 'foo\nfoo\n', 2],
])('an entry does not hide %s', async (_, before, after, line) => {
  expect(await findingsAfterEdit(before, after)).toEqual([`a.rb:${line} no-foo`]);
});

test('an update keeps the entries of the files and rules that the run left out, unless the file is gone', async () => {
  const sandbox = new Sandbox({ Gemfile: '', 'a.rb': 'foo(bar)\n', 'b.rb': 'foo\n', 'c.rb': 'foo\n' });
  await accept(sandbox);
  sandbox.write({ 'a.rb': '', 'b.rb': '' });
  rmSync(sandbox.path('c.rb'));
  expect(await accept(sandbox, { paths: ['a.rb'], select: ['no-foo'] })).toEqual(['a.rb no-bar', 'b.rb no-foo']);
  expect(await accept(sandbox)).toEqual([]);
});

test('an update drops the entries of a file that is now excluded', async () => {
  const sandbox = new Sandbox({ 'a.rb': 'foo\n', 'b.rb': 'foo\n' });
  await accept(sandbox);
  expect(await accept(sandbox.write({ '.rblint.yml': 'exclude: [a.rb]' }))).toEqual(['b.rb no-foo']);
});

test('an update fills an empty file', async () => {
  expect(await accept(new Sandbox({ 'a.rb': 'foo\n', [NAME]: '' }))).toEqual(['a.rb no-foo']);
});

test('an entry is stale when a run looked for its finding in vain', async () => {
  const sandbox = new Sandbox({ Gemfile: '', 'a.rb': 'foo\nfoo\nfoo\nbar\n', 'b.rb': 'foo\n' });
  await accept(sandbox);
  sandbox.write({ 'a.rb': 'foo\n', 'b.rb': '' });
  expect(await toyReport(sandbox)).toMatchObject({ baselined: 1, stale: 4 });
  expect(await toyReport(sandbox, { paths: ['a.rb'], ignore: ['no-bar'] })).toMatchObject({ stale: 2 });
});

test('an update keeps the entries of a file that cannot be read', async () => {
  const sandbox = new Sandbox({ 'a.rb': 'foo\n' });
  await accept(sandbox);
  expect(await accept(sandbox.write({ 'a.rb': Buffer.alloc(100) }))).toEqual(['a.rb no-foo']);
});

test('it is found from a folder further down', async () => {
  const sandbox = new Sandbox({ Gemfile: '', 'lib/a.rb': 'foo\n' });
  await accept(sandbox);
  expect(await toyReport(sandbox, { cwd: sandbox.path('lib') })).toMatchObject({ findings: [], baselined: 1 });
});

test.each([
  ['CRLF and a BOM', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['accents apart from their letters', (text) => text.normalize('NFD')],
  ['another layout', (text) => JSON.stringify(JSON.parse(text), undefined, '\t')],
])('it may be saved with %s', async (_, save) => {
  const sandbox = new Sandbox({ 'é.rb': 'foo "ü"\n' });
  await accept(sandbox);
  expect(await toyFindings(sandbox.write({ [NAME]: save(sandbox.read(NAME)) }))).toEqual([]);
});

test.each([
  ['{', 'is not valid JSON'],
  ['<<<<<<< HEAD\n', 'has an unresolved merge conflict'],
  ['null', 'is not an rblint baseline'],
  ['{"version":2}', 'is a version 2 baseline, which needs a newer rblint'],
  ['{"version":1,"findings":[{"path":"a.rb"}]}', 'entry 1 needs'],
])('the baseline %j is refused', async (text, message) => {
  await expect(toyReport(new Sandbox({ [NAME]: text }))).rejects.toThrow(`${NAME}: ${message}`);
});

test('a named baseline must exist', async () => {
  await expect(toyReport(new Sandbox(), { baseline: 'old.json' })).rejects.toThrow('old.json: no such file');
});
