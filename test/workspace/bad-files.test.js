import { execFileSync } from 'node:child_process';
import { chmodSync, truncateSync, writeFileSync } from 'node:fs';
import { MAX_FILE_BYTES } from '../../src/workspace/text/read-bytes.ts';
import { at, open, shown, testWithPermissions, touch, write } from './scratch.js';

test('each file that cannot be read is named with its cause, and the rest are checked', async () => {
  write({
    'binary.rb': Buffer.alloc(64),
    'dangling.rb': { link: 'gone.rb' },
    'loop.rb': { link: 'loop.rb' },
    'deep.rb': `${'['.repeat(50_000)}${']'.repeat(50_000)}`,
  });
  touch('good.rb', 'huge.rb');
  truncateSync(at('huge.rb'), MAX_FILE_BYTES + 1);
  execFileSync('mkfifo', [at('pipe.rb'), at('pipe')]);

  const { targets, failures, input } = await open();
  expect(targets).toEqual(['good.rb']);
  expect(failures).toEqual({
    'binary.rb': 'it is a binary file',
    'dangling.rb': 'it is gone, or a symbolic link that leads nowhere',
    'deep.rb': expect.stringMatching(/1,?000/),
    'huge.rb': 'it is larger than the limit of 16 MB',
    'loop.rb': 'it is a symbolic link in a loop',
    'pipe.rb': 'it is not a regular file',
  });
  expect(input.unreadPaths.map(shown)).toEqual(Object.keys(failures));
});

test('a bad file that was not asked about is no failure, but the model hears of it', async () => {
  write({ Gemfile: '', 'binary.rb': Buffer.alloc(64) });
  const { failures, input } = await open({ paths: ['Gemfile'] });
  expect(failures).toEqual({});
  expect(input.unreadPaths).toEqual([at('binary.rb')]);
});

testWithPermissions('a file or folder without permission is named', async () => {
  touch('good.rb', 'secret.rb', 'locked/a.rb');
  for (const path of ['secret.rb', 'locked']) chmodSync(at(path), 0);
  const workspace = await open().finally(() => chmodSync(at('locked'), 0o700));
  expect(workspace.targets).toEqual(['good.rb']);
  expect(workspace.failures).toEqual({ locked: 'permission denied', 'secret.rb': 'permission denied' });
});

test('the size limit holds for standard input too', async () => {
  const overlays = new Map([[at('a.rb'), Buffer.alloc(MAX_FILE_BYTES + 1, ' ')]]);
  const { failures } = await open({ paths: ['a.rb'], overlays });
  expect(failures).toEqual({ 'a.rb': 'it is larger than the limit of 16 MB' });
});

test.each([
  ['a chain of 100,000 calls', `A${'.b'.repeat(100_000)}`],
  ['a sum of 100,000 terms', `X = A${' + B'.repeat(100_000)}`],
  ['900 nested modules', `${'module A\n'.repeat(900)}${'end\n'.repeat(900)}`],
])('%s is within the limits', async (_, text) => {
  write({ 'a.rb': text });
  expect(await open()).toMatchObject({ targets: ['a.rb'], failures: {} });
});

describe('ERB under a Ruby name', () => {
  const parses = 'class Model\n  TABLE = "<%= table_name %>"\nend\n';

  test.each([
    ['lib/generators/shop/templates/model.rb', parses],
    ['lib/templates/active_record/model/model.rb', parses],
    ['stubs/model.rb', 'class <%= class_name %> < Base\nend\n'],
    ['stubs/routes.rb', '<% if api? -%>\nget "/"\n<% end -%>\n'],
  ])('%s is a template, and passed over', async (path, text) => {
    write({ [path]: text });
    expect(await open()).toMatchObject({ known: [], targets: [], failures: {} });
  });

  test.each([
    ['lib/generators/shop/templates/initializer.rb', 'Shop.setup\n'],
    ['lib/templates/renderer.rb', parses],
    ['lib/broken.rb', 'PAGE = "<%= title %>"\ndef render(\n'],
  ])('%s is code', async (path, text) => {
    write({ [path]: text });
    expect((await open()).targets).toEqual([path]);
  });
});

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('a file whose name is not UTF-8 is named with that cause', async () => {
  writeFileSync(Buffer.concat([Buffer.from(at('caf')), Buffer.from('é.rb', 'latin1')]), '');
  expect((await open()).failures).toEqual({ 'caf\ufffd.rb': 'its name is not valid UTF-8' });
});
