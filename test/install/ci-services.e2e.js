import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { obeyedCommands } from '../support/actions-runner.js';
import { CLOCK, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';
import { freshCheckout, snippet, tarballInstaller } from './user.js';

const ANNOTATION = { name: 'error', line: '7', title: 'rblint ineffective-include' };

/** Runs a composite action's steps as GitHub's runner does. */
function runAction(project, folder, given) {
  const { inputs, runs } = parse(readFileSync(join(folder, 'action.yml'), 'utf8'));
  const expanded = (text) => text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, it) => given[it] ?? inputs[it].default);
  const summary = join(project.home, 'summary.md');
  writeFileSync(summary, '');
  const runner = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: project.root, GITHUB_STEP_SUMMARY: summary };
  let [status, log] = [0, ''];
  for (const step of runs.steps) {
    expect(step).toMatchObject({ shell: 'bash', run: expect.not.stringContaining('${{') });
    const env = Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, expanded(value)]));
    const ran = project.run('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
      env: { ...runner, GITHUB_ACTION_PATH: folder, ...env },
    });
    [status, log] = [ran.status, log + ran.stdout + ran.stderr];
    if (status !== 0) break;
  }
  return { status, log, annotations: obeyedCommands(log), summary: readFileSync(summary, 'utf8') };
}

describe('the manual’s snippets', () => {
  let project;
  beforeAll(() => {
    const files = { ...CLOCK, 'lib/patch.rb': PATCH, 'app/cart.rb': 'class Cart\nend\n' };
    project = tarballInstaller()(new Sandbox(files)).commitAll();
  });

  const runScript = (lines) => project.run('bash', ['-e', '-c', lines.join('\n')]);

  test('the GitHub workflow annotates, logs, writes the summary and fails', () => {
    const [, install, action] = parse(snippet('# .github/workflows/rblint.yml')).jobs.rblint.steps;
    expect(runScript([install.run]).status).toBe(0);
    expect(runAction(project, project.path(action.uses), action.with)).toMatchObject({
      status: 1,
      annotations: [{ ...ANNOTATION, file: 'lib/patch.rb' }],
      log: expect.stringContaining(PATCH_FINDING),
      summary: expect.stringContaining('| error | ineffective-include | lib/patch.rb:7:1 |'),
    });
  });

  test('the code scanning step passes, and leaves the file that the next one uploads', () => {
    const [lint, upload] = parse(snippet('# More steps of the job'));
    expect(runScript([lint.run]).status).toBe(0);
    expect(JSON.parse(project.read(upload.with.sarif_file)).runs[0].results).toMatchObject([{ level: 'error' }]);
  });

  test('the GitLab job fails, and leaves its report', () => {
    const { script, artifacts } = parse(snippet('# .gitlab-ci.yml')).rblint;
    expect(runScript(script).status).toBe(1);
    expect(JSON.parse(project.read(artifacts.reports.codequality))).toMatchObject([{ severity: 'major' }]);
  });
});

describe('the action, from a fresh checkout', () => {
  let run;
  let project;
  beforeAll(() => {
    const checkout = freshCheckout();
    const files = Object.entries({ ...CLOCK, 'lib/my patch.rb': PATCH }).map(([name, text]) => [
      `an app/${name}`,
      text,
    ]);
    project = new Sandbox(Object.fromEntries(files)).commitAll();
    run = (inputs) => runAction(project, checkout.root, inputs);
  });

  test('builds itself, and runs with no input', () => {
    expect(run({})).toMatchObject({ status: 1, annotations: [ANNOTATION] });
  });

  test('takes a working directory, quoted paths and arguments, and names files from the repository’s root', () => {
    const inputs = { 'working-directory': 'an app', paths: 'Gemfile\n"lib/my patch.rb"\n', args: '--fail-level none' };
    expect(run(inputs)).toMatchObject({ status: 0, annotations: [{ ...ANNOTATION, file: 'an app/lib/my patch.rb' }] });
  });

  test.each(['paths', 'args', 'working-directory'])('no shell reads the input %s', (name) => {
    expect(run({ [name]: '$(touch ran); `touch ran`' })).toMatchObject({
      status: 2,
      log: expect.stringContaining('$('),
    });
    expect(project.has('ran')).toBe(false);
  });

  test('a quote left open is refused', () => {
    expect(run({ args: '--select "x' })).toMatchObject({ status: 2, log: 'rblint: args: a quote is not closed\n' });
  });
});
