import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { obeyedCommands } from '../support/actions-runner.js';
import { CLOCK, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';
import { freshCheckout, pathWithNewerTools, SHOP, snippet, tarballInstaller } from './user.js';

const ANNOTATION = { name: 'error', line: '7', title: 'rblint ineffective-include' };
const WORKFLOWS = ['rblint', 'rblint-changes', 'rblint-scanning'];

const workflow = (name) => snippet(`# .github/workflows/${name}.yml`);
const stepsOf = (name) => parse(workflow(name)).jobs.rblint.steps;

/** Runs a composite action's steps as GitHub's runner does. */
function runAction(project, folder, given = {}) {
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
    const files = { ...CLOCK, 'lib/patch.rb': PATCH, ...SHOP };
    project = tarballInstaller()(new Sandbox(files)).commitAll();
  });

  const runScript = (lines) => project.run('bash', ['-e', '-c', lines.join('\n')]);

  test('the GitHub workflow annotates, logs, writes the summary and fails', () => {
    const [install, action] = stepsOf('rblint').slice(-2);
    expect(runScript([install.run]).status).toBe(0);
    expect(runAction(project, project.path(action.uses), action.with)).toMatchObject({
      status: 1,
      annotations: [{ ...ANNOTATION, file: 'lib/patch.rb' }],
      log: expect.stringContaining(PATCH_FINDING),
      summary: expect.stringContaining('| error | ineffective-include | lib/patch.rb:7:1 |'),
    });
  });

  test('actionlint accepts the workflows, with the inputs that they give the action', () => {
    const actionlint = () => project.run('actionlint', [], { env: { PATH: pathWithNewerTools() } });
    for (const name of WORKFLOWS) project.write({ [`.github/workflows/${name}.yml`]: workflow(name) });
    expect(actionlint()).toMatchObject({ status: 0, stdout: '' });
    project.write({ '.github/workflows/rblint.yml': workflow('rblint-changes').replace('args:', 'flags:') });
    expect(actionlint()).toMatchObject({ status: 1, stdout: expect.stringContaining('"flags"') });
  });

  test('the workflow for a pull request annotates what it breaks, in a shallow clone of its merge', () => {
    const origin = new Sandbox({ ...CLOCK, ...SHOP, 'lib/patch.rb': PATCH }).commitAll();
    origin.git('checkout', '--quiet', '-b', 'request');
    origin.git('rm', '--quiet', 'lib/factory.rb');
    origin.commitAll().commitAll().git('checkout', '--quiet', 'main');
    origin.git('merge', '--quiet', '--no-ff', '--no-edit', 'request');
    const steps = stepsOf('rblint-changes');
    const clone = new Sandbox();
    clone.git('clone', '--quiet', `--depth=${steps[0].with['fetch-depth']}`, `file://${origin.root}`, '.');
    const { uses, with: inputs } = steps.at(-1);
    expect(runAction(clone, project.path(uses), inputs)).toMatchObject({
      status: 1,
      annotations: [{ name: 'error', file: 'lib/till.rb' }],
    });
  });

  test('the code scanning step passes, and leaves the file that the next one uploads', () => {
    const [lint, upload] = stepsOf('rblint-scanning').slice(-2);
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
