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

test.each([
  [{ paths: ['nope.rb'] }, 'nope.rb: no such file'],
  [{ select: ['nope'] }, 'Unknown rule `nope`'],
  [{ paths: 'lib' }, 'paths must be an array'],
  [{ jobs: 0 }, 'jobs must be a whole number'],
  [['lib'], 'lint takes an object'],
])('it rejects %j', async (options, message) => {
  await expect(lint(options)).rejects.toThrow(message);
});
