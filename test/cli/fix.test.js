import { readdirSync } from 'node:fs';
import { obeyedCommands } from '../support/actions-runner.js';
import { CLOCK, FIXED_PATCH, PATCH } from '../support/clock-project.js';
import { BIN, Sandbox } from '../support/sandbox.js';

const FIX = ['--fix', '--unsafe-fixes'];
const DIFF = ['--diff', '--unsafe-fixes'];

const projectWith = (patch, others) => new Sandbox({ ...CLOCK, 'lib/patch.rb': patch, ...others });

test('--fix offers an unsafe fix, --unsafe-fixes makes it, and a second run has nothing to do', () => {
  const sandbox = projectWith(PATCH);
  const offer = expect.stringContaining('1 fixable with --fix --unsafe-fixes.');
  expect(sandbox.rblint(['--fix'])).toMatchObject({ status: 1, stdout: offer });
  expect(sandbox.read('lib/patch.rb')).toBe(PATCH);
  expect(sandbox.rblint(FIX)).toEqual({ status: 0, stdout: 'Checked 3 files: no findings. Fixed 1.\n', stderr: '' });
  expect(sandbox.read('lib/patch.rb')).toBe(FIXED_PATCH);
  expect(sandbox.json(FIX)).toMatchObject({ fixed: 0, findings: [] });
});

test('only the named files are fixed, and only findings that the baseline does not hide', () => {
  const sandbox = projectWith(PATCH);
  sandbox.rblint([...FIX, 'lib/clock.rb']);
  sandbox.rblint(['--update-baseline']);
  sandbox.rblint(FIX);
  expect(sandbox.read('lib/patch.rb')).toBe(PATCH);
  sandbox.rblint([...FIX, '--no-baseline']);
  expect(sandbox.read('lib/patch.rb')).toBe(FIXED_PATCH);
});

test.each(['.', 'lib'])('--diff in %s writes nothing, and `git apply` makes of it what --fix would', (cwd) => {
  const sandbox = projectWith(PATCH).commitAll();
  const { status, stdout } = sandbox.rblint(DIFF, { cwd });
  expect([status, sandbox.git('status', '--short')]).toEqual([1, '']);
  sandbox.must('git', ['apply'], { cwd, input: stdout });
  expect(sandbox.read('lib/patch.rb')).toBe(FIXED_PATCH);
  expect(sandbox.rblint(DIFF, { cwd })).toMatchObject({ status: 0, stdout: '' });
});

test('a diff of files outside the working directory says where it applies', () => {
  const sandbox = projectWith(PATCH, { 'test/a.rb': '' }).commitAll();
  const { stdout, stderr } = sandbox.rblint([...DIFF, '../lib'], { cwd: 'test' });
  expect(stderr).toContain('Apply it in `..`.');
  sandbox.must('git', ['apply'], { input: stdout });
  expect(sandbox.read('lib/patch.rb')).toBe(FIXED_PATCH);
});

test('in GitHub Actions a diff issues no command, and still applies', () => {
  const sandbox = projectWith(`${PATCH}# ##[error]x\n`).commitAll();
  const { stdout } = sandbox.rblint(DIFF, { env: { GITHUB_ACTIONS: 'true' } });
  expect(obeyedCommands(stdout)).toEqual([]);
  sandbox.must('git', ['apply'], { input: stdout });
  expect(sandbox.read('lib/patch.rb')).toBe(`${FIXED_PATCH}# ##[error]x\n`);
});

test.each([
  ['fixed', FIX, 'lib/patch.rb', FIXED_PATCH, 0],
  ['unchanged when nothing can be fixed', ['--fix'], 'lib/patch.rb', PATCH, 1],
  ['unchanged when its file is excluded', FIX, 'lib/excluded.rb', PATCH, 0],
])('standard input comes out %s, and no file is written', (_, args, name, stdout, status) => {
  const sandbox = projectWith('# As saved.\n', { '.rblint.yml': 'exclude: [excluded.rb]' }).commitAll();
  const run = sandbox.rblint([...args, '-', '--stdin-filename', name], { input: PATCH });
  expect(run).toEqual({ status, stdout, stderr: expect.stringContaining('Checked') });
  expect(sandbox.git('status', '--short')).toBe('');
});

test('the edits in JSON make the same fix', () => {
  const offset = (line, column) => PATCH.split(/^/m, line - 1).join('').length + column - 1;
  const [{ fix }] = projectWith(PATCH).json().findings;
  const applied = (text, it) =>
    text.slice(0, offset(it.line, it.column)) + it.text + text.slice(offset(it.endLine, it.endColumn));
  expect(fix.edits.reduceRight(applied, PATCH)).toBe(FIXED_PATCH);
});

test('a write that fails half-way leaves the original whole', () => {
  const source = PATCH + '# Filler.\n'.repeat(1000);
  const sandbox = projectWith(source);
  // The system takes the first 4 kB of any file, and refuses the rest.
  const run = sandbox.run('bash', ['-c', 'ulimit -f 4; node "$@"', 'bash', BIN, ...FIX]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/patch\.rb: not fixed: .*too large/) });
  expect(sandbox.read('lib/patch.rb')).toBe(source);
  expect(readdirSync(sandbox.path('lib'))).toEqual(['clock.rb', 'patch.rb']);
});
