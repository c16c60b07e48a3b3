import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { CLOCK, FIXED_PATCH, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { BIN, Sandbox } from '../support/sandbox.js';

const processes = [];
afterEach(() => processes.splice(0).forEach((child) => child.kill()));

/** `prints` waits for a text, and forgets the output up to it. */
function watching(project, args = []) {
  const command = ['-c', 'exec "$@" 2>&1', 'sh', process.execPath, BIN, '--watch', ...args];
  const child = spawn('sh', command, { cwd: project.root, env: project.env });
  processes.push(child);
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const prints = async (text) => {
    const signal = AbortSignal.timeout(40_000);
    while (!output.includes(text))
      await once(child.stdout, 'data', { signal }).catch(() => expect(output).toContain(text));
    const printed = output.slice(0, output.indexOf(text) + text.length);
    output = output.slice(printed.length);
    return printed;
  };
  return { child, prints };
}

test("it prints the command's report, and again after an edit, a new file, a move and a deletion", async () => {
  const project = new Sandbox({ ...CLOCK, 'lib/patch.rb': PATCH });
  const { prints } = watching(project, ['--cache-dir', 'cache']);
  expect(await prints('watching for changes')).toContain(project.rblint().stdout);
  project.write({ 'lib/patch.rb': FIXED_PATCH });
  await prints('Checked 3 files: no findings.');
  project.write({ 'lib/new/deep/hand.rb': 'class Clock::Hand; end\n' });
  await prints('lib/new/deep/hand.rb:1:1: warning');
  renameSync(project.path('lib/new'), project.path('lib/moved'));
  await prints('lib/moved/deep/hand.rb:1:1: warning');
  rmSync(project.path('lib/moved/deep/hand.rb'));
  await prints('Checked 3 files: no findings.');
});

test('a file that is not named still counts, and a faulty config does not end it', async () => {
  const project = new Sandbox({ ...CLOCK, 'lib/patch.rb': PATCH, '.rblint.yml': 'exlude: []\n' });
  const { prints } = watching(project, ['lib/patch.rb']);
  await prints('.rblint.yml:1');
  project.write({ '.rblint.yml': '' });
  await prints(PATCH_FINDING);
  project.write({ 'lib/clock.rb': 'class Clock; end\n' });
  expect(await prints('no findings.')).toContain('Checked 1 file');
});

test('it ends when nothing reads its output', async () => {
  const project = new Sandbox(CLOCK);
  const { child, prints } = watching(project);
  await prints('watching for changes');
  child.stdout.destroy();
  project.write({ 'lib/patch.rb': PATCH });
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.each([
  [['--fix'], 'cannot be given with --fix'],
  [['-'], 'cannot be given with `-`'],
  [['--select', 'nothing'], 'nothing'],
  [['missing.rb'], 'no such file'],
])('with %j it is wrong usage', (args, words) => {
  const outcome = new Sandbox(CLOCK).rblint(['--watch', ...args], { input: '', timeout: 40_000 });
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
