import { renameSync, rmSync } from 'node:fs';
import iconv from 'iconv-lite';
import { lint } from '../../src/index.ts';
import { at, write } from './scratch.js';

const CLOCK = 'class Clock\n  def now = 1\nend\n';
const FROZEN = 'module Frozen\n  def now = 0\nend\n';
const PROJECT = {
  'shop.gemspec': '',
  'lib/clock.rb': CLOCK,
  'lib/frozen.rb': FROZEN,
  'lib/boot.rb': 'require "clock"\nrequire "frozen"\nClock.include Frozen\n',
};

const run = (options) => lint({ cwd: at('.'), cache: false, ...options });
const placesOf = ({ findings }) => findings.map(({ path, line, column, rule }) => `${path}:${line}:${column} ${rule}`);
const DEAD_PATCH = ['lib/boot.rb:3:1 ineffective-include'];

test('findings are the same cold and warm, for one file and for all, as other files change', async () => {
  const steps = [
    [() => write(PROJECT), DEAD_PATCH],
    [() => write({ 'lib/clock.rb': CLOCK.replace('now', 'won') }), []],
    [() => write({ 'lib/clock.rb': `\n\n${CLOCK}` }), DEAD_PATCH],
    [() => renameSync(at('lib/clock.rb'), at('lib/clock.txt')), []],
    [() => renameSync(at('lib/clock.txt'), at('lib/clock.rb')), DEAD_PATCH],
    [() => rmSync(at('lib/frozen.rb')), []],
  ];
  for (const [change, places] of steps) {
    change();
    const cold = await run();
    expect(placesOf(cold)).toEqual(places);
    for (const paths of [['.'], ['.'], ['lib/boot.rb']]) {
      expect((await run({ paths, cache: at('../cache') })).findings).toEqual(cold.findings);
    }
  }
});

test('findings are the same with one job and with several', async () => {
  const padding = '# Enough text to make threads worth starting.\n'.repeat(2000);
  write(PROJECT);
  for (let index = 0; index < 20; index++) write({ [`lib/t${index}.rb`]: `${padding}def task${index}; end\n` });
  const one = await run({ jobs: 1 });
  expect(one.findings).toHaveLength(21);
  expect(await run({ jobs: 3 })).toEqual(one);
});

test("a patch on an installed gem's class is judged, unless gems are off", async () => {
  const { 'lib/clock.rb': clock, ...own } = PROJECT;
  const home = 'vendor/bundle/ruby/3.3.0';
  write({
    ...own,
    'Gemfile.lock': 'GEM\n  specs:\n    clock (1.0)\n\nDEPENDENCIES\n  clock\n',
    [`${home}/specifications/clock-1.0.gemspec`]: '',
    [`${home}/gems/clock-1.0/lib/clock.rb`]: `${clock}def never_reported; end\n`,
  });
  const result = await run();
  expect(placesOf(result)).toEqual(DEAD_PATCH);
  expect(result.findings[0].related).toContainEqual(
    expect.objectContaining({ path: `${home}/gems/clock-1.0/lib/clock.rb`, line: 2 }),
  );
  expect(placesOf(await run({ gems: false }))).toEqual([]);
});

describe('a finding has the same place in a file saved', () => {
  const source = (twoUnits, comment = '#') => `${comment}\n${CLOCK}${FROZEN}\t"${twoUnits}"; Clock.include Frozen\n`;

  test.each([
    ['as UTF-8', source('éè')],
    ['with an emoji', source('🍰')],
    ['with a BOM', `\ufeff${source('éè')}`],
    ['with CRLF', source('éè').replaceAll('\n', '\r\n')],
    ['without a final newline', source('éè').trimEnd()],
    ['as UTF-16', iconv.encode(source('🍰'), 'utf16-be', { addBOM: true })],
    ['as Shift_JIS, whose second bytes look like backslashes', iconv.encode(source('ソ表', '# coding: sjis'), 'sjis')],
    ['as EUC-JP', iconv.encode(source('ソ表', '# encoding: euc-jp'), 'euc-jp')],
    ['as undeclared Latin-1', iconv.encode(source('éè'), 'latin1')],
  ])('%s', async (_, content) => {
    write({ 'mon café/a b.rb': content });
    expect(placesOf(await run())).toEqual(['mon café/a b.rb:8:8 ineffective-include']);
  });
});

test.each([
  ['includes', 'module A; end\nmodule B; include A; end\nmodule A; include B; end\nclass C; include A; def x = y; end'],
  ['superclasses', 'class A < B; def x = y; end\nclass B < A; Z; end'],
  ['constant aliases', 'A = B\nB = A\nclass C < A; include B::D; end'],
  ['requires', 'require_relative "cycle"\nrequire "boot"'],
])('a cycle of %s ends, and the rest is still checked', async (_, text) => {
  write({ ...PROJECT, 'script/cycle.rb': text });
  const result = await run();
  expect(result.failures).toEqual([]);
  expect(placesOf(result)).toEqual(expect.arrayContaining(DEAD_PATCH));
});

test('merge conflict markers are named, and the rest is still checked', async () => {
  const conflict = '<<<<<<< HEAD\n  def a = 1\n=======\n  def a = 2\n>>>>>>> main\n';
  write({ ...PROJECT, 'script/merged.rb': `class Cart\n${conflict}end\n` });
  const result = await run();
  expect(placesOf(result)).toEqual([...DEAD_PATCH, 'script/merged.rb:2:1 parse-error']);
  expect(result.findings[1].message).toMatch(/conflict/);
});
