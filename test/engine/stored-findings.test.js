import { jest } from '@jest/globals';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Sandbox } from '../support/sandbox.js';
import { toyReport, toyRule } from '../support/toy-rules.js';

const ALL = ['Gemfile', 'ask', 'beg', 'clock', 'point', 'quiet'];
const method = (body) => `class Clock\n  def now\n    ${body}\n  end\nend\n`;
const newAnswers = () => new Map();

/** `ask` and `beg` are reported if some file calls `ring`, by one memo. `point` has a related place in clock.rb. */
const wordsRule = toyRule('words', /ask|beg|point/g, {
  more([word], { project }) {
    const { ownFiles } = project.codebase;
    if (word === 'point') {
      const file = ownFiles.find(({ path }) => path.endsWith('/clock.rb'));
      return { related: [{ file, at: file.outline.statements.at(-1), message: 'here' }] };
    }
    const rings = (file) => file.mayUse(['ring']) && file.uses().calls.some(({ name }) => name === 'ring');
    const answers = project.once(newAnswers);
    if (!answers.has('ring')) answers.set('ring', ownFiles.some(rings));
    return { message: `Rings: ${answers.get('ring')}.` };
  },
});

function setUp(files = {}) {
  const words = { 'ask.rb': 'ask\n', 'beg.rb': 'beg\n', 'point.rb': 'point\n', 'quiet.rb': '1\n' };
  const sandbox = new Sandbox({ Gemfile: '', 'clock.rb': method('1'), ...words, ...files });
  const cache = join(sandbox.home, 'cache');
  const check = jest.fn(wordsRule.check);
  /** Gives the files that were checked for a result like that of a run without a cache. */
  const lint = async (request) => {
    check.mockClear();
    const report = await toyReport(sandbox, { rules: [{ ...wordsRule, check }], cache, ...request });
    expect(report).toEqual(await toyReport(sandbox, { rules: [wordsRule], ...request }));
    return check.mock.calls.map(([{ file }]) => basename(file.path, '.rb'));
  };
  return { sandbox, cache, lint };
}

test.each([
  ['a body', method('1'), `\n${method('2')}`, ['clock', 'point']],
  ['a call that others looked for in vain', method('1'), method('ring'), ['ask', 'beg', 'clock', 'point']],
  ['a call that others read', method('ring'), method(':ring'), ['ask', 'beg', 'clock', 'point']],
  ['the condition of an early exit', 'return if idle\nrequire "a"\n', 'return if defined?(A)\nrequire "a"\n', ALL],
  ['a definition', method('1'), `${method('1')}class Bell; end\n`, ALL],
])('an edit of %s repeats the checks that it can reach', async (_, before, after, checked) => {
  const { sandbox, lint } = setUp({ 'clock.rb': before });
  await lint();
  sandbox.write({ 'clock.rb': after });
  expect(await lint()).toEqual(checked);
});

test('they outlast many runs on the edited file alone', async () => {
  const { sandbox, lint } = setUp();
  await lint();
  sandbox.write({ 'quiet.rb': '2\n' });
  await lint();
  for (let round = 3; round < 15; round++) {
    sandbox.write({ 'quiet.rb': `${round}\n` });
    await lint({ paths: ['quiet.rb'] });
  }
  expect(await lint()).toEqual(['quiet']);
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['changed', (bytes) => bytes.map((byte, index) => (index === bytes.length >> 1 ? byte ^ 1 : byte))],
])('stored findings and a stored model that are %s cost only time', async (_, damage) => {
  const { sandbox, cache, lint } = setUp();
  await lint();
  const names = readdirSync(cache, { recursive: true }).filter((name) => /(?:journal|\.model)$/.test(name));
  for (const path of names.map((name) => join(cache, name))) writeFileSync(path, damage(readFileSync(path)));
  sandbox.write({ 'quiet.rb': '2\n' });
  expect([names.length, (await lint()).length]).toEqual([2, 6]);
});

test('a huge project is read back from the cache while it is checked', async () => {
  const fillers = Array.from({ length: 8000 }, (_, index) => [`more/${index}.rb`, index % 1000 ? '' : 'ask\n']);
  const { sandbox, cache } = setUp({ ...Object.fromEntries(fillers), 'clock.rb': method('ring') });
  const projects = new Set();
  let heapUsed = 0;
  const check = (context) => ((heapUsed += 100_000), projects.add(context.project), wordsRule.check(context));
  const memoryUsage = jest.spyOn(process, 'memoryUsage').mockImplementation(() => ({ heapUsed }));
  const report = await toyReport(sandbox, { rules: [{ ...wordsRule, check }], cache });
  memoryUsage.mockRestore();
  expect(report).toEqual(await toyReport(sandbox, { rules: [wordsRule] }));
  expect(projects.size).toBeGreaterThan(2);
}, 120_000);
