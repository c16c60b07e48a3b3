import { renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { CLOCK, PATCH } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';

const FILES = { ...CLOCK, 'lib/patch.rb': PATCH, 'lib/shop.rb': 'module Shop\nend\n' };

test('findings are the same cold and warm, with one job and with several, and for one file alone', () => {
  // Enough source for threads to start.
  const filler = `# ${'filler '.repeat(6000)}\n`;
  const bulk = Array.from({ length: 60 }, (_, n) => [`lib/bulk/${n}.rb`, `${filler}class Shop::Item${n}\nend\n`]);
  const sandbox = new Sandbox({ ...FILES, ...Object.fromEntries(bulk) });
  const alone = sandbox.json(['--no-cache', '--jobs', '1']);
  expect(alone.summary).toMatchObject({ errors: 1, warnings: 60 });
  expect(sandbox.json(['--no-cache', '--jobs', '4'])).toEqual(alone);
  // Cold, then from the stored result, then from the stored facts.
  for (const args of [['--jobs', '4'], [], ['--timing']]) expect(sandbox.json(args)).toEqual(alone);
  for (const path of ['lib/patch.rb', 'lib/bulk/7.rb']) {
    expect(sandbox.json([path]).findings).toEqual(alone.findings.filter((finding) => finding.path === path));
  }
});

test.each([[['lib/patch.rb']], [[]]])('rblint %j follows edits, renames and deletions in other files', (paths) => {
  const sandbox = new Sandbox(FILES);
  const clock = sandbox.path('lib/clock.rb');
  const errorsAfter = (change) => {
    change();
    const warm = sandbox.json(paths);
    expect(warm).toEqual(sandbox.json([...paths, '--no-cache']));
    return warm.findings.filter(({ severity }) => severity === 'error').map(({ related }) => related[0].path);
  };
  const editKeepingSizeAndTime = (from, to) => () => {
    const { atime, mtime } = statSync(clock);
    sandbox.write({ 'lib/clock.rb': sandbox.read('lib/clock.rb').replace(from, to) });
    utimesSync(clock, atime, mtime);
  };
  const moveClock = () => {
    renameSync(clock, sandbox.path('lib/time.rb'));
    sandbox.write({ 'lib/clock.rb': "require_relative 'time'\n" });
  };

  expect(errorsAfter(() => {})).toEqual(['lib/clock.rb']);
  expect(errorsAfter(editKeepingSizeAndTime('def now', 'def won'))).toEqual([]);
  expect(errorsAfter(editKeepingSizeAndTime('def won', 'def now'))).toEqual(['lib/clock.rb']);
  expect(errorsAfter(moveClock)).toEqual(['lib/time.rb']);
  expect(errorsAfter(() => rmSync(sandbox.path('lib/time.rb')))).toEqual([]);
});

test('a second thread that helps to check changes nothing, and a file that cannot be read is named once', () => {
  const items = Array.from({ length: 1500 }, (_, n) => [`lib/bulk/${n}.rb`, `class Shop::Item${n}\nend\n`]);
  const sandbox = new Sandbox({ ...FILES, ...Object.fromEntries(items), 'lib/binary.rb': '\0\0\0' });
  const alone = sandbox.json(['--no-cache', '--jobs', '1']);
  expect(alone.summary).toMatchObject({ errors: 1, warnings: 1500 });
  expect(alone.failures).toHaveLength(1);
  expect(sandbox.json(['--jobs', '2'])).toEqual(alone);
});
