import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { planFixes } from '../../src/engine/fixes/plan-fixes.ts';
import { writeFixes } from '../../src/engine/fixes/write-fixes.ts';
import { runLint } from '../../src/lint.ts';
import { Sandbox } from '../support/sandbox.js';
import { replacingRule, toyRequest } from '../support/toy-rules.js';

const renameOld = replacingRule('no-old', /(?<!-)\bold\b/g, 'fresh');

async function fix(sandbox, rules, { unsafe = false, beforeWriting = () => {} } = {}) {
  const lint = (overlays) => runLint(toyRequest(sandbox, { rules, overlays }));
  const plan = await planFixes(lint, unsafe);
  beforeWriting();
  return writeFixes(plan, lint);
}

async function fixedText(source, rules, options) {
  const sandbox = new Sandbox({ 'a.rb': source });
  const report = await fix(sandbox, rules, options);
  return { ...report, text: sandbox.read('a.rb') };
}

test('an unsafe fix is applied only on request', async () => {
  const rules = [renameOld, replacingRule('no-risk', /risk/g, 'dare', 'unsafe')];
  expect(await fixedText('old(risk)\n', rules)).toMatchObject({
    text: 'fresh(risk)\n',
    fixed: 1,
    findings: [{ rule: 'no-risk', column: 7 }],
  });
  expect(await fixedText('old(risk)\n', rules, { unsafe: true })).toMatchObject({ text: 'fresh(dare)\n', fixed: 2 });
});

test('a suppressed finding is not fixed', async () => {
  const { text } = await fixedText('old # rblint:disable no-old\nold\n', [renameOld]);
  expect(text).toBe('old # rblint:disable no-old\nfresh\n');
});

test('fixes that overlap or lead to others all get made, and a second run changes nothing', async () => {
  const rules = [replacingRule('unwrap', /wrap\((\w+)\)/g, '$1'), renameOld];
  const sandbox = new Sandbox({ 'a.rb': 'wrap(wrap(old))\n' });
  expect(await fix(sandbox, rules)).toMatchObject({ fixed: 3, findings: [] });
  const { ino, mtimeMs } = statSync(sandbox.path('a.rb'));
  expect(await fix(sandbox, rules)).toMatchObject({ fixed: 0 });
  expect(statSync(sandbox.path('a.rb'))).toMatchObject({ ino, mtimeMs });
  expect(sandbox.read('a.rb')).toBe('fresh\n');
});

test('fixes that never settle leave their file alone, and not the others', async () => {
  const sandbox = new Sandbox({ 'a.rb': 'ping\n', 'b.rb': 'old\n' });
  const rules = [replacingRule('a', /ping/g, 'pong'), replacingRule('b', /pong/g, 'ping'), renameOld];
  const { failures } = await fix(sandbox, rules);
  expect(failures).toEqual([{ path: sandbox.path('a.rb'), message: 'not fixed: its fixes never come to an end' }]);
  expect([sandbox.read('a.rb'), sandbox.read('b.rb')]).toEqual(['ping\n', 'fresh\n']);
});

test('a fix that breaks the syntax is dropped, and the others are kept', async () => {
  expect(await fixedText('old\nbreak_me\n', [renameOld, replacingRule('bad', /break_me/g, 'def (')])).toMatchObject({
    text: 'fresh\nbreak_me\n',
    findings: [{ rule: 'bad', fix: undefined, fixWithheld: 'the fixed code would not parse' }],
  });
});

test('a region that does not parse is not changed, since the result could not be checked', async () => {
  const source = 'class A\n  def x(old\n';
  expect(await fixedText(source, [renameOld])).toMatchObject({ text: source, fixed: 0 });
});

test.each([
  ['a BOM and CRLF', (word) => Buffer.from(`\uFEFF"é😀"; ${word}\r\nx\r\n`)],
  ['no final newline', (word) => Buffer.from(word)],
  ['UTF-16', (word) => Buffer.from(`\uFEFFputs "é"\r\n${word}\r\n`, 'utf16le')],
  ['Shift_JIS', (word) => Buffer.from(`# encoding: Shift_JIS\n"\x95\x5c\x87\x90"; ${word}\n`, 'latin1')],
  ['stray Latin-1 bytes', (word) => Buffer.from(`# caf\xe9\n${word}\n`, 'latin1')],
])('a file with %s keeps every other byte', async (_, bytesWith) => {
  const sandbox = new Sandbox({ 'a.rb': bytesWith('old') });
  await fix(sandbox, [renameOld]);
  expect(sandbox.read('a.rb', 'hex')).toBe(bytesWith('fresh').toString('hex'));
});

test('the mode and a symbolic link are kept, and nothing is left behind', async () => {
  const sandbox = new Sandbox({ 'real/a.txt': 'old\n' });
  chmodSync(sandbox.path('real/a.txt'), 0o776);
  symlinkSync('real/a.txt', sandbox.path('a.rb'));
  await fix(sandbox, [renameOld]);
  expect(lstatSync(sandbox.path('a.rb')).isSymbolicLink()).toBe(true);
  expect(sandbox.read('real/a.txt')).toBe('fresh\n');
  expect(statSync(sandbox.path('real/a.txt')).mode & 0o777).toBe(0o776);
  expect(readdirSync(sandbox.path('real'))).toEqual(['a.txt']);
});

test.each([
  ['it changed while rblint ran', (sandbox) => sandbox.write({ 'a.rb': 'old 2\n' }), 'old 2\n'],
  ['it is read-only', (sandbox) => chmodSync(sandbox.path('a.rb'), 0o444), 'old 1\n'],
])('a file is left alone, and still reported, when %s', async (cause, interfere, text) => {
  const sandbox = new Sandbox({ 'a.rb': 'old 1\n', 'b.rb': 'old\n' });
  expect(await fix(sandbox, [renameOld], { beforeWriting: () => interfere(sandbox) })).toMatchObject({
    fixed: 1,
    failures: [{ path: sandbox.path('a.rb'), message: `not fixed: ${cause}` }],
    findings: [{ path: sandbox.path('a.rb') }],
  });
  expect([sandbox.read('a.rb'), sandbox.read('b.rb')]).toEqual([text, 'fresh\n']);
  expect(readdirSync(sandbox.root)).toEqual(['a.rb', 'b.rb']);
});
