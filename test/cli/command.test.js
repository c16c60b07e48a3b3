import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { rules } from '../../rules/index.ts';
import { obeyedCommands } from '../support/actions-runner.js';
import { BIN, CHECKOUT, Sandbox } from '../support/sandbox.js';

const CLEAN = 'module Pantry\nend\n';
const WARNING = '# rblint:disable parse-error\n';
const AS_ERROR = 'overrides: [{ paths: [error.rb], rules: { unused-suppression: error } }]';

describe('exit codes', () => {
  const sandbox = new Sandbox({
    'clean.rb': CLEAN,
    'warning.rb': WARNING,
    'error.rb': WARNING,
    '.rblint.yml': AS_ERROR,
  });

  test.each([
    ['clean.rb', 0],
    ['warning.rb', 1],
    ['warning.rb --fail-level error', 0],
    ['error.rb --fail-level error', 1],
    ['error.rb --fail-level none', 0],
    ['warning.rb --quiet', 0],
    ['--quiet error.rb', 1],
    ['-fjson -j2 -c.rblint.yml warning.rb', 1],
    ['--select parse-error warning.rb', 0],
    ['--select parse-error --select unused-suppression warning.rb', 1],
    ['--ignore parse-error,unused-suppression, warning.rb', 0],
  ])('rblint %s gives %i', (line, status) => {
    expect(sandbox.rblint(line.split(' '))).toMatchObject({ status, stderr: '' });
  });

  test.each([
    ['nope.rb', 'nope.rb: no such file or folder'],
    ['--formt json', 'Unknown option `--formt`. Did you mean `--format`?'],
    ['-x', 'Unknown option `-x`. See `rblint --help`.'],
    ['--format jsno', /--format takes text, .*, not `jsno`. Did you mean `json`\?/],
    ['--only parse-error', 'Unknown option `--only`. Use `--select`.'],
    ['explian parse-error', 'explian: no such file or folder. Did you mean `explain`?'],
    ['lib/*.rb', 'rblint does not expand patterns'],
    ['--fix ', 'An argument is empty.'],
    ['--config', '--config needs a value.'],
    ['--cache-dir=', '--cache-dir needs a value.'],
    ['--select ,', '--select needs a value.'],
    ['-o clean.rb warning.rb', '--output-file would overwrite the Ruby file clean.rb.'],
    ['--select parse-eror', 'Unknown rule `parse-eror`. Did you mean `parse-error`?'],
    ['--jobs 0', '--jobs takes a whole number from 1 up, not `0`.'],
    ['--unsafe-fixes', '--unsafe-fixes needs --fix or --diff.'],
    ['--update-baseline --fix', '--update-baseline cannot be given with --fix.'],
    ['- clean.rb', 'cannot be given with other paths'],
    ['--stdin-filename a.rb', '--stdin-filename needs the path `-`'],
    ['--output-file clean.rb/report', 'clean.rb/report: cannot be written'],
    ['--output-file .', '.: cannot be written: it is a folder'],
    ['--config clean.rb', 'clean.rb:1:1: The config must be a mapping'],
    ['explain', '`explain` takes one rule'],
    ['explain parse', 'Did you mean `parse-error`?'],
    ['rules --fix', 'Unknown option `--fix`'],
  ])('rblint %s gives 2 and one line', (line, message) => {
    const { status, stdout, stderr } = sandbox.rblint(line.split(' '));
    expect(stderr).toMatch(message);
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^rblint: .*\n$/),
    });
  });

  test('a file that cannot be read gives 2, and the others are still checked', () => {
    const { status, stdout, stderr } = new Sandbox({ 'a.rb': Buffer.alloc(99), 'b.rb': WARNING }).rblint();
    expect({ status, stderr }).toEqual({ status: 2, stderr: 'rblint: a.rb: it is a binary file\n' });
    expect(stdout).toContain('b.rb:1:18: warning');
  });

  test('an internal failure gives 2, with a stack trace only under --debug', () => {
    const broken = new Sandbox({ 'break.cjs': 'process.stdout.write = () => { throw new Error("it broke"); };' });
    const run = (...args) => broken.run(process.execPath, ['--require', './break.cjs', BIN, ...args]);
    const stderr = 'rblint: internal error: it broke. Run with --debug for a stack trace.\n';
    expect(run()).toMatchObject({ status: 2, stderr });
    expect(run('--debug').stderr).toMatch(/it broke\n +at /);
  });

  test.each([
    ['an old Node', 'delete process.getBuiltinModule;', /^rblint: needs Node 20\.19 or later.*\n$/],
    [
      'a deleted working directory',
      'const fs = require("fs"); fs.mkdirSync("x"); process.chdir("x"); fs.rmdirSync("../x");',
      /^rblint: the working directory no longer exists\.\n$/,
    ],
  ])('%s gives 2 and one line', (_, setup, message) => {
    const run = new Sandbox({ 'setup.cjs': setup }).run(process.execPath, ['--require', './setup.cjs', BIN]);
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  test('a closed pipe ends quietly', () => {
    const noisy = new Sandbox({ 'a.rb': WARNING.repeat(3000) });
    const { stdout, stderr } = noisy.run('bash', ['-c', 'node "$0" | head -n 1; echo "${PIPESTATUS[0]}"', BIN]);
    expect({ stdout, stderr }).toEqual({ stdout: expect.stringMatching(/^a\.rb:1:.*\n1\n$/), stderr: '' });
  });
});

describe('operands', () => {
  const sandbox = new Sandbox(
    Object.fromEntries(['rules', 'help', 'check', '007', '-x'].map((it) => [`${it}/a.rb`, WARNING])),
  );

  test.each([
    ['check rules', 'rules'],
    ['check check', 'check'],
    ['check help', 'help'],
    ['-- rules', 'rules'],
    ['007', '007'],
    ['check -- -x', '-x'],
  ])('rblint %s lints the folder %s', (line, folder) => {
    expect(sandbox.found(line.split(' '))).toEqual([`${folder}/a.rb:1 unused-suppression`]);
  });

  test('standard input stands in for the named file, under that file’s config', () => {
    const project = new Sandbox({ 'error.rb': CLEAN, '.rblint.yml': AS_ERROR });
    expect(project.json(['-', '--stdin-filename', 'error.rb'], { input: WARNING }).findings).toMatchObject([
      { path: 'error.rb', severity: 'error' },
    ]);
    expect(project.found(['-'], { input: WARNING })).toEqual(['stdin.rb:1 unused-suppression']);
  });
});

test('paths that reach the working directory through a link mean the same as plain ones', () => {
  const sandbox = new Sandbox({ 'a.rb': WARNING, 'b.rb': WARNING, '.rblint.yml': 'exclude: [/b.rb]' }).commitAll();
  const linked = (name) => sandbox.path(`../link/${name}`);
  symlinkSync(sandbox.root, sandbox.path('../link'));
  const found = ['a.rb:1 unused-suppression'];
  expect(sandbox.found([linked('a.rb')])).toEqual(found);
  expect(sandbox.found(['--config', linked('.rblint.yml')])).toEqual(found);
  expect(sandbox.found(['-', '--stdin-filename', linked('a.rb')], { input: WARNING })).toEqual(found);
  sandbox.rblint(['--update-baseline']);
  expect(sandbox.found(['--baseline', linked('.rblint-baseline.json')])).toEqual([]);
});

test('--changed-since counts standard input as changed', () => {
  const sandbox = new Sandbox({ 'a.rb': CLEAN }).commitAll();
  const args = ['--changed-since', 'HEAD', '-', '--stdin-filename', 'a.rb'];
  expect(sandbox.found(args, { input: WARNING })).toEqual(['a.rb:1 unused-suppression']);
});

test('a config or baseline further down is named when the run does not use it', () => {
  const sandbox = new Sandbox({ 'shop/.rblint.yml': '', 'shop/lib/a.rb': WARNING }).commitAll();
  sandbox.rblint(['--update-baseline', 'shop']);
  expect(sandbox.rblint().stderr).toMatch(/^rblint: shop\/\.rblint\.yml is not used.*\n.*baseline\.json is not used/);
  expect(sandbox.rblint(['shop', '--no-baseline'])).toMatchObject({ status: 1, stderr: '' });
});

describe('output', () => {
  const sandbox = new Sandbox({ 'app/a.rb': WARNING }).commitAll();

  test.each([
    [{}, false],
    [{ FORCE_COLOR: '1' }, true],
    [{ FORCE_COLOR: '0' }, false],
  ])('into a pipe with %j, colour is %s', (env, isColoured) => {
    expect(sandbox.rblint([], { env }).stdout.includes('\x1b[')).toBe(isColoured);
  });

  test.each([
    [{ TERM: 'xterm' }, true],
    [{ TERM: 'xterm', NO_COLOR: '1' }, false],
    [{ TERM: 'dumb' }, false],
  ])('on a terminal with %j, colour is %s', (env, isColoured) => {
    const terminal = new Sandbox({ 'tty.cjs': 'process.stdout.isTTY = true;' });
    const output = terminal.must(process.execPath, ['--require', './tty.cjs', BIN], { env });
    expect(output.includes('\x1b[')).toBe(isColoured);
  });

  test('--output-file takes the report, without colour, and a line says where it went', () => {
    const run = sandbox.rblint(['-f', 'concise', '-o', 'out/report.txt'], { env: { FORCE_COLOR: '1' } });
    const stderr = 'rblint: Checked 1 file: 1 warning. The report is in out/report.txt.\n';
    expect(run).toEqual({ status: 1, stdout: '', stderr });
    expect(sandbox.read('out/report.txt')).toMatch(/^app\/a\.rb:1:18: warning\[unused-suppression\]: .*\n$/);
  });

  test.each(['-', '/dev/stdout'])('--output-file %s adds to standard output', (name) => {
    sandbox.run('bash', ['-c', '{ echo Earlier.; node "$0" -o "$1"; } > ../log', BIN, name]);
    expect(sandbox.read('../log')).toMatch(/^Earlier\.\napp\/a\.rb:1:18: /);
  });

  test('--statistics and --timing leave a machine’s format whole', () => {
    const { stdout, stderr } = sandbox.rblint(['--format', 'gitlab', '--statistics', '--timing']);
    expect(JSON.parse(stdout)).toHaveLength(1);
    expect(stderr).toMatch(/^1 {2}unused-suppression\nphase +ms\n[^]*^check +[\d.]+\n[^]*^parse-error +[\d.]+$/m);
    expect(sandbox.json(['--statistics']).statistics).toEqual([{ rule: 'unused-suppression', count: 1, fixable: 0 }]);
  });

  test('in GitHub Actions the default is annotations from the repository’s root, and the summary is added to', () => {
    const env = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: sandbox.path('summary.md') };
    const { stdout } = sandbox.write({ 'summary.md': 'Earlier.\n' }).rblint([], { cwd: 'app', env });
    expect(obeyedCommands(stdout)).toMatchObject([{ name: 'warning', file: 'app/a.rb' }]);
    expect(sandbox.read('summary.md')).toMatch(/^Earlier\.\n[^]*\| app\/a\.rb:1:18 \|/);
    expect(sandbox.json([], { env }).findings).toHaveLength(1);
  });

  test.each(['text', 'concise', 'json', 'sarif'])('in GitHub Actions, %s and messages issue no command', (format) => {
    const odd = new Sandbox({ '::notice::a.rb': '# rblint:disable x ##[notice]b\n', '##[notice].rb': Buffer.alloc(9) });
    const { stdout, stderr } = odd.rblint(['--format', format], { env: { GITHUB_ACTIONS: 'true' } });
    expect(stdout).toContain('notice');
    expect(obeyedCommands(stdout + stderr)).toEqual([]);
  });
});

describe('--update-baseline', () => {
  test('accepts the present findings at the project’s root, and only new ones fail after it', () => {
    const sandbox = new Sandbox({ Gemfile: '', 'lib/a.rb': WARNING });
    expect(sandbox.rblint(['--update-baseline'], { cwd: 'lib' })).toEqual({
      status: 0,
      stdout: '',
      stderr: 'rblint: ../.rblint-baseline.json now holds 1 finding.\n',
    });
    expect(sandbox.rblint()).toMatchObject({ status: 0, stdout: expect.stringContaining('The baseline hides 1.') });
    expect(sandbox.write({ 'lib/b.rb': WARNING }).found()).toEqual(['lib/b.rb:1 unused-suppression']);
    expect(sandbox.found(['--no-baseline'])).toHaveLength(2);
    sandbox.rblint(['--update-baseline', 'lib/b.rb']);
    expect(sandbox.json()).toMatchObject({ findings: [], baselined: 2 });
  });

  test('writes where later runs look, not beside a config that is kept elsewhere', () => {
    const sandbox = new Sandbox({ Gemfile: '', 'a.rb': WARNING, 'ci/.rblint.yml': '' });
    sandbox.rblint(['--update-baseline', '--config', 'ci/.rblint.yml']);
    expect(sandbox.json(['--config', 'ci/.rblint.yml'])).toMatchObject({ findings: [], baselined: 1 });
  });

  test('prints a report when one is asked for, and later runs say when it is due again', () => {
    const sandbox = new Sandbox({ 'a.rb': WARNING });
    expect(sandbox.json(['--update-baseline'])).toMatchObject({ findings: [], baselined: 1 });
    expect(sandbox.write({ 'a.rb': CLEAN }).rblint()).toMatchObject({
      status: 0,
      stdout: 'Checked 1 file: no findings. --update-baseline would drop 1 no longer found.\n',
    });
  });

  test('writes to a named file', () => {
    const sandbox = new Sandbox({ 'a.rb': WARNING });
    sandbox.rblint(['--update-baseline', '--baseline', 'ci/old.json']);
    expect([sandbox.rblint(['--baseline', 'ci/old.json']).status, sandbox.rblint().status]).toEqual([0, 1]);
  });
});

describe('the cache', () => {
  test('stays out of the project, goes where --cache-dir says, and is not written under --no-cache', () => {
    const sandbox = new Sandbox({ Gemfile: '', 'a.rb': CLEAN });
    sandbox.rblint(['--no-cache']);
    expect(sandbox.has('../cache')).toBe(false);
    sandbox.rblint(['--cache-dir', '../mine']);
    expect([sandbox.has('../mine'), sandbox.has('../cache')]).toEqual([true, false]);
    sandbox.rblint();
    expect(sandbox.has('../cache')).toBe(true);
    expect(readdirSync(sandbox.root)).toEqual(['Gemfile', 'a.rb']);
  });
});

describe('about rblint', () => {
  const sandbox = new Sandbox();
  const output = (...args) => sandbox.must(process.execPath, [BIN, ...args]);

  test('--version is the package’s', () => {
    expect(output('--version')).toBe(`${JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8')).version}\n`);
  });

  test('--help lists the commands, and each has its own', () => {
    expect(output('--help')).toMatch(/^Usage: rblint \[check\][^]*explain RULE[^]*-f, --format NAME/);
    expect(output('help', 'explain')).toMatch(/^Usage: rblint explain \[options\] RULE/);
  });

  test('the manual names every option', () => {
    const manual = readFileSync(join(CHECKOUT, 'docs/usage.md'), 'utf8');
    const options = output('--help').match(/--[a-z-]+/g);
    expect(options.filter((option) => !new RegExp(`${option}[\` ]`).test(manual))).toEqual([]);
  });

  test('`rules` lists every rule, as text or JSON', () => {
    const ids = rules.map(({ id }) => id).sort();
    expect(output('rules').match(/^\S+/gm)).toEqual(ids);
    expect(sandbox.json(['rules']).rules.map(({ id }) => id)).toEqual(ids);
  });

  test('`explain` shows a rule’s page', () => {
    expect(output('explain', 'parse-error')).toMatch(/^# parse-error\n[^]*## Wrong[^]*## Right/);
  });
});
