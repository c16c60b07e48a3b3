import { jest } from '@jest/globals';
import { join } from 'node:path';
import { Sandbox } from '../support/sandbox.js';
import { noBar, noFoo, toyFindings, toyReport, toyRule } from '../support/toy-rules.js';

test('findings are sorted by path, line and column, whatever the order of the rules', async () => {
  const sandbox = new Sandbox({ 'b.rb': 'bar(foo)\n', 'a.rb': '\nfoo\n', 'B.rb': 'foo\n' });
  expect(await toyFindings(sandbox)).toEqual(['B.rb:1 no-foo', 'a.rb:2 no-foo', 'b.rb:1 no-bar', 'b.rb:1 no-foo']);
});

test('columns count UTF-16 code units from 1, and the end is exclusive', async () => {
  const { findings } = await toyReport(new Sandbox({ 'a.rb': '\uFEFFx\r\n\t"😀"; foo\r\n' }));
  expect(findings).toMatchObject([{ line: 2, column: 8, endLine: 2, endColumn: 11 }]);
});

test('a problem that a rule yields twice is reported once', async () => {
  const twice = { ...noFoo, check: (context) => [...noFoo.check(context), ...noFoo.check(context)] };
  expect(await toyFindings(new Sandbox({ 'a.rb': 'foo\n' }), { rules: [twice] })).toEqual(['a.rb:1 no-foo']);
});

test('a rule that throws on one file stops neither the other rules nor the other files', async () => {
  const fragile = toyRule('fragile', /boom|fine/g, {
    more([word]) {
      if (word === 'boom') throw new Error('it broke');
    },
  });
  const sandbox = new Sandbox({ 'a.rb': 'boom(foo)\n', 'b.rb': 'fine\n' });
  const { findings, failures } = await toyReport(sandbox, { rules: [fragile, noFoo] });
  expect(findings.map(({ rule }) => rule)).toEqual(['no-foo', 'fragile']);
  expect(failures).toMatchObject([{ path: sandbox.path('a.rb'), message: 'the rule fragile failed: it broke' }]);
});

describe('the result of the last run', () => {
  function setUp() {
    const sandbox = new Sandbox({ Gemfile: '', 'a.rb': 'foo\n', 'b.rb': 'bar\n' });
    const check = jest.fn(noFoo.check);
    const lint = (request) => {
      check.mockClear();
      return toyReport(sandbox, { rules: [{ ...noFoo, check }, noBar], cache: join(sandbox.home, 'c'), ...request });
    };
    return { sandbox, check, lint };
  }

  test('is reused when nothing changed', async () => {
    const { check, lint } = setUp();
    const cold = await lint();
    expect(check).toHaveBeenCalled();
    expect(await lint()).toEqual(cold);
    expect(check).not.toHaveBeenCalled();
  });

  test.each([
    ['a file', { 'a.rb': 'bar\n' }, {}, ['error', 'error']],
    ['the config', { '.rblint.yml': 'rules: { no-bar: warning }' }, {}, ['warning', 'warning']],
    ['the paths', {}, { paths: ['b.rb'] }, ['error']],
    ['--select', {}, { select: ['no-foo'] }, ['warning']],
    ['--ignore', {}, { ignore: ['no-foo'] }, ['error']],
    ['--quiet', {}, { errorsOnly: true }, ['error']],
  ])('does not outlast a change of %s', async (_, files, request, severities) => {
    const { sandbox, lint } = setUp();
    await lint();
    sandbox.write(files);
    expect((await lint(request)).findings.map(({ severity }) => severity)).toEqual(severities);
  });

  test('is not kept when a rule failed', async () => {
    const { check, lint } = setUp();
    check.mockImplementationOnce(() => {
      throw new Error('once');
    });
    expect((await lint()).failures).toHaveLength(1);
    expect((await lint()).failures).toEqual([]);
  });
});

describe('changedSince', () => {
  test('keeps what the branch changed, added or left uncommitted, and not what main did meanwhile', async () => {
    const names = ['same', 'theirs', 'ours', 'edited', 'old name'];
    const sandbox = new Sandbox(Object.fromEntries(names.map((name) => [`lib/${name}.rb`, 'foo\n']))).commitAll();
    sandbox.git('branch', 'work');
    sandbox.write({ 'lib/theirs.rb': 'foo 1\n' }).commitAll().git('checkout', '--quiet', 'work');
    sandbox.git('mv', 'lib/old name.rb', 'lib/né.rb');
    sandbox.write({ 'lib/ours.rb': 'foo 2\n' }).commitAll();
    sandbox.write({ 'lib/edited.rb': 'foo 3\n', 'lib/untracked.rb': 'foo\n' });
    expect(await toyFindings(sandbox, { changedSince: 'main', cwd: sandbox.path('lib') })).toEqual(
      ['edited', 'né', 'ours', 'untracked'].map((name) => `lib/${name}.rb:1 no-foo`),
    );
  });

  test.each(['nope', '--output=x'])('rejects the revision %s', async (changedSince) => {
    const sandbox = new Sandbox({ 'a.rb': '' }).commitAll();
    await expect(toyReport(sandbox, { changedSince })).rejects.toThrow('git knows no such revision');
  });

  test('needs a repository', async () => {
    await expect(toyReport(new Sandbox({ 'a.rb': '' }), { changedSince: 'main' })).rejects.toThrow('--changed-since');
  });
});
