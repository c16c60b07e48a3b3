import { symlinkSync } from 'node:fs';
import { lint } from '../src/index.ts';
import { Sandbox } from './support/sandbox.js';

const WARNING = '# rblint:disable parse-error\n';

test('it returns what `--format json` prints', async () => {
  const sandbox = new Sandbox({ 'lib/a.rb': WARNING, 'b.rb': WARNING });
  const result = await lint({ cwd: sandbox.root, paths: ['lib'], cache: false });
  expect(result.findings).toHaveLength(1);
  expect(result).toEqual(sandbox.json(['lib']));
});

test('sources stand in for files, and are never decoded again', async () => {
  const { root } = new Sandbox({ Gemfile: '', 'a.rb': '', 'b.rb': WARNING });
  const sources = { 'a.rb': `# encoding: ISO-8859-1\n"é" ${WARNING}` };
  expect((await lint({ cwd: root, sources, cache: false })).findings).toMatchObject([{ path: 'a.rb', column: 22 }]);
});

test('a source that is not on disk is reported with the folder that would hold it', async () => {
  const { root } = new Sandbox({ Gemfile: '', 'lib/a.rb': '' });
  const sources = { 'lib/new.rb': WARNING, 'other.rb': WARNING };
  const { findings } = await lint({ cwd: root, paths: ['lib'], sources, cache: false });
  expect(findings).toMatchObject([{ path: 'lib/new.rb' }]);
});

test('paths are relative to a `cwd` that leads through a link', async () => {
  const sandbox = new Sandbox({ 'a.rb': WARNING });
  symlinkSync(sandbox.root, sandbox.path('../link'));
  const { findings } = await lint({ cwd: sandbox.path('../link'), paths: [sandbox.path('a.rb')], cache: false });
  expect(findings).toMatchObject([{ path: 'a.rb' }]);
});

test.each([
  [{ path: ['lib'] }, 'lint has no option `path`. Did you mean `paths`?'],
  [{ paths: [''] }, 'paths must be an array of strings, none empty'],
  [{ cwd: 'nope' }, 'cwd must be the path of a folder'],
  [{ sources: new Map() }, 'sources must be an object of strings'],
  [{ cache: true }, 'cache must be a path or false'],
  [{ paths: ['nope.rb'] }, 'nope.rb: no such file'],
  [{ select: ['nope'] }, 'Unknown rule `nope`'],
  [{ paths: 'lib' }, 'paths must be an array'],
  [{ jobs: 0 }, 'jobs must be a whole number'],
  [['lib'], 'lint takes an object'],
])('it rejects %j', async (options, message) => {
  await expect(lint(options)).rejects.toThrow(message);
});
