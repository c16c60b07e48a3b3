import { jest } from '@jest/globals';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { DAY, prune } from '../../src/workspace/cache/prune.ts';
import { at, open, survey, testWithPermissions, write } from './scratch.js';

const cacheFolder = () => at('../cache');
const cached = (options) => open({ cacheFolder: cacheFolder(), ...options });
const expectFresh = async (workspace) => expect(workspace.facts()).toEqual((await open()).facts());

function cacheFiles(pattern = /\.facts$|stamps$|result$/) {
  const names = fs.readdirSync(cacheFolder(), { recursive: true });
  return names.filter((name) => pattern.test(name)).map((name) => join(cacheFolder(), name));
}

/** The cache trusts a file's size and times only once the file is a few seconds old. */
function letFilesSettle() {
  const now = Date.now;
  jest.spyOn(Date, 'now').mockImplementation(() => now() + 60_000);
}

beforeEach(() => write({ Gemfile: '', 'a.rb': 'class A; def x = B.y; end', 'b.rb': 'class B; def z = C.w; end' }));
afterEach(() => jest.restoreAllMocks());

describe.each([
  ['just written', () => {}],
  ['settled', letFilesSettle],
])('with files that are %s', (_, prepare) => {
  beforeEach(prepare);

  test('a second run parses nothing, also for one file', async () => {
    expect((await cached()).parsed).toBe(3);
    for (const paths of [['.'], ['a.rb']]) {
      const warm = await cached({ paths });
      expect(warm.parsed).toBe(0);
      await expectFresh(warm);
    }
  });

  test('an edit that keeps the size and the time is seen', async () => {
    fs.utimesSync(at('a.rb'), 1000, 1000);
    const { ctimeMs } = fs.statSync(at('a.rb'));
    await cached();
    do {
      write({ 'a.rb': 'class Z; def x = B.y; end' });
      fs.utimesSync(at('a.rb'), 1000, 1000);
      // Real settling would have let the file system's clock tick.
    } while (prepare === letFilesSettle && fs.statSync(at('a.rb')).ctimeMs === ctimeMs);
    const edited = await cached();
    expect(edited.parsed).toBe(1);
    await expectFresh(edited);
  });

  test('a rename or a deletion costs no parse', async () => {
    await cached();
    fs.renameSync(at('a.rb'), at('b.rb'));
    const renamed = await cached();
    expect(renamed).toMatchObject({ parsed: 0, known: ['Gemfile', 'b.rb'] });
    await expectFresh(renamed);
  });

  test('standard input does not pass for the file on disk afterwards', async () => {
    await cached();
    await cached({ overlays: new Map([[at('a.rb'), Buffer.from('Other')]]) });
    await expectFresh(await cached());
  });
});

test('a file that changes during the run is not shown with the facts of its old content', async () => {
  letFilesSettle();
  await cached();
  const { read } = await cached();
  write({ 'a.rb': '' });
  expect(() => read(at('a.rb'))).toThrow('it changed while it was being checked');
});

test('another build of rblint shares nothing', async () => {
  const findsNoteUnder = async (fingerprint) => {
    let isFound;
    globalThis.BUILD = { fingerprint };
    await jest.isolateModulesAsync(async () => {
      const { Cache } = await import('../../src/workspace/cache/cache.ts');
      const shelf = Cache.open({ cwd: at('.'), cacheFolder: cacheFolder() }).shelf('project');
      isFound = shelf.readText('note') === 'stored';
      shelf.writeText('note', 'stored');
    });
    delete globalThis.BUILD;
    return isFound;
  };
  expect(await findsNoteUnder('one')).toBe(false);
  expect(await findsNoteUnder('one')).toBe(true);
  expect(await findsNoteUnder('two')).toBe(false);
});

describe('damage costs only time', () => {
  const flip = (position) => (bytes) => bytes.map((byte, index) => (index === position(bytes) ? byte ^ 1 : byte));

  test.each([
    ['emptied', () => ''],
    ['cut short', (bytes) => bytes.subarray(0, -3)],
    ['zeroed', (bytes) => bytes.fill(0)],
    ['overwritten', (bytes) => bytes.fill(0xff)],
    ['changed near the start', flip(() => 20)],
    ['changed near the end', flip(({ length }) => length - 5)],
  ])('every file %s', async (_, damage) => {
    letFilesSettle();
    await cached();
    for (const path of cacheFiles()) fs.writeFileSync(path, damage(fs.readFileSync(path)));
    await expectFresh(await cached());
    const healed = await cached();
    expect(healed.parsed).toBe(0);
    await expectFresh(healed);
  });

  test('the cache cleared in the middle of a run', async () => {
    await cached();
    const running = await cached();
    fs.rmSync(cacheFolder(), { recursive: true });
    await expectFresh(running);
  });

  test('a file where the folder should be', async () => {
    write({ '../cache': 'mine' });
    await expectFresh(await cached());
    expect(fs.readFileSync(cacheFolder(), 'utf8')).toBe('mine');
  });

  testWithPermissions('a read-only cache, which is still read', async () => {
    await cached();
    const shelf = join(cacheFiles()[0], '..');
    fs.chmodSync(shelf, 0o500);
    write({ 'a.rb': 'Edited' });
    const edited = await cached().finally(() => fs.chmodSync(shelf, 0o700));
    expect(edited.parsed).toBe(1);
    await expectFresh(edited);
  });

  test('other runs that rewrite it while this one reads', async () => {
    await cached();
    const [running, expected] = [await cached(), (await open()).facts()];
    const overlays = (round) => new Map(['a.rb', 'b.rb'].map((path) => [at(path), Buffer.from(`X${round}`)]));
    const before = cacheFiles(/\.facts$/);
    await Promise.all([1, 2, 3].map((round) => cached({ overlays: overlays(round) })));
    expect(before.filter(fs.existsSync)).toEqual([]);
    expect(running.facts()).toEqual(expected);
  });
});

test("a run on one file does not read the others' uses", async () => {
  await cached();
  const [segment] = cacheFiles(/\.facts$/);
  const bytes = fs.readFileSync(segment);
  bytes[bytes.length - 5] ^= 1;
  fs.writeFileSync(segment, bytes);
  const usesOf = ({ input }, path) => input.files.find((file) => file.path === at(path)).uses();

  const workspace = await cached({ paths: ['a.rb'] });
  usesOf(workspace, 'a.rb');
  expect(cacheFiles(/\.facts$/)).toEqual([segment]);
  usesOf(workspace, 'b.rb');
  expect(cacheFiles(/\.facts$/)).not.toContain(segment);
});

describe('its place and size', () => {
  test('it lives outside the project, and a lone file needs none', async () => {
    process.env.XDG_CACHE_HOME = cacheFolder();
    write({ '../lone.rb': '' });
    await open({ cacheFolder: undefined, paths: ['../lone.rb'] });
    expect(fs.existsSync(cacheFolder())).toBe(false);
    await open({ cacheFolder: undefined });
    expect(cacheFiles(/^rblint\/.*\.facts$/)).toHaveLength(1);
    expect(fs.readdirSync(at('.'))).toEqual(['Gemfile', 'a.rb', 'b.rb']);
  });

  test('edits do not pile up', async () => {
    for (let round = 0; round < 30; round++) {
      write({ 'a.rb': `A${round}`, [`new${round}.rb`]: `class New${round}; def x = B.y; end` });
      expect((await cached()).parsed).toBe(round === 0 ? 4 : 2);
    }
    expect(cacheFiles(/\.facts$/).length).toBeLessThanOrEqual(8);
    await expectFresh(await cached());
  });

  test('old shelves go, then the least recently used, and nothing else', () => {
    const ages = { a: 0, b: 1, c: 2, d: 40, e: 3 };
    const shelf = (letter) => join(cacheFolder(), letter.repeat(32));
    const left = () => fs.readdirSync(cacheFolder()).map((name) => name[0]);
    write({ '../cache/notes.txt': 'mine' });
    for (const [letter, days] of Object.entries(ages)) {
      write({ [`../cache/${letter.repeat(32)}/x.facts`]: '0123456789' });
      const time = new Date(Date.now() - days * DAY);
      fs.utimesSync(shelf(letter), time, time);
    }
    prune(cacheFolder(), new Set(), 1000);
    expect(left()).toEqual(['a', 'b', 'c', 'e', 'n']);
    prune(cacheFolder(), new Set([shelf('e')]), 30);
    expect(left()).toEqual(['a', 'b', 'e', 'n']);
  });
});

describe("a whole run's result", () => {
  const recall = async (options, key = 'key') => (await survey({ cacheFolder: cacheFolder(), ...options })).recall(key);

  beforeEach(async () => {
    write({ 'Gemfile.lock': 'GEM\n  specs:\n    kettle (1.0)\n' });
    const first = await survey({ cacheFolder: cacheFolder() });
    await first.open();
    first.remember('key', 'the résultat');
  });

  test('is recalled under its key while nothing changes', async () => {
    expect(await recall()).toBe('the résultat');
    expect(await recall({}, 'other')).toBeUndefined();
  });

  test.each([
    ['an edit', () => write({ 'a.rb': '' })],
    ['a new file', () => write({ 'c.rb': '' })],
    ['a rename', () => fs.renameSync(at('a.rb'), at('a2.rb'))],
    ['a deletion', () => fs.rmSync(at('b.rb'))],
    ['a new ignore rule', () => write({ '.gitignore': 'b.rb' })],
    ['another Ruby', () => write({ '.ruby-version': '3.3' })],
    ['another lock', () => write({ 'Gemfile.lock': 'GEM\n  specs:\n    oven (1.0)\n' })],
    ['installing a gem', () => write({ 'vendor/bundle/ruby/3.3.0/gems/kettle-1.0/lib/kettle.rb': '' })],
    ['other targets', () => ({ paths: ['a.rb'] })],
    ['other load paths', () => ({ loadPaths: [at('lib')] })],
    ['standard input', () => ({ overlays: new Map([[at('a.rb'), Buffer.from('')]]) })],
  ])('is not recalled after %s', async (_, change) => {
    expect(await recall(change())).toBeUndefined();
  });
});
