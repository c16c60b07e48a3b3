import { join } from 'node:path';
import { CLOCK, FIXED_PATCH, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';
import { freshCheckout, pathWithNewerTools, SHOP, snippet, TILL_FINDING, tryCommit } from './user.js';

let checkout;
beforeAll(() => {
  checkout = freshCheckout();
});

function projectWithHook(PATH, hook, files) {
  // pre-commit would download a Node in place of one that lies in the home folder.
  const entry = `{ id: ${hook}, language_version: system }`;
  const config = snippet('# .pre-commit-config.yaml', checkout).replace('id: rblint', entry);
  const project = new Sandbox({ ...CLOCK, ...files, '.pre-commit-config.yaml': config }).commitAll();
  Object.assign(project.env, { PATH, npm_config_prefer_offline: 'true', npm_config_audit: 'false' });
  // Shared, so that each pre-commit installs rblint once.
  project.env.PRE_COMMIT_HOME = join(checkout.home, project.must('pre-commit', ['--version']).replace(/\W/g, ''));
  project.must('pre-commit', ['install', '--install-hooks']);
  return project;
}

test.each([
  ['the system’s pre-commit', () => process.env.PATH, /^pre-commit/],
  ['pre-commit 4 on Node 24', pathWithNewerTools, /^pre-commit 4\..*\nv24\./],
])('%s judges a staged file with the whole project known, and reports nothing older', (_, path, versions) => {
  const project = projectWithHook(path(), 'rblint', { 'lib/old.rb': 'def old_helper = 1\n' });
  expect(project.must('sh', ['-c', 'pre-commit --version; node --version'])).toMatch(versions);
  const { committed, output } = tryCommit(project, { 'lib/patch.rb': PATCH });
  expect(output).toContain(PATCH_FINDING);
  expect(output).not.toContain('old.rb');
  expect(committed).toBe(false);
  expect(tryCommit(project, { 'lib/patch.rb': FIXED_PATCH })).toMatchObject({ committed: true });
});

describe('pre-commit 4', () => {
  const hooked = (files, hook = 'rblint') => projectWithHook(pathWithNewerTools(), hook, files);

  test('a finding is not the file’s that holds only its related place', () => {
    const edit = { 'lib/clock.rb': `# Ticks.\n${CLOCK['lib/clock.rb']}` };
    expect(tryCommit(hooked({ 'lib/patch.rb': PATCH }), edit)).toMatchObject({ committed: true });
  });

  test('a commit that only deletes a file is stopped for what that breaks, whatever is not staged', () => {
    const project = hooked(SHOP).write({ 'lib/till.rb': '', 'lib/untracked.rb': SHOP['lib/factory.rb'] });
    const stopped = { committed: false, output: expect.stringMatching(TILL_FINDING) };
    expect(tryCommit(project, { 'lib/factory.rb': null })).toEqual(stopped);
  });

  test('a range of commits is judged by what it breaks', () => {
    const project = hooked(SHOP);
    project.git('rm', '--quiet', 'lib/factory.rb');
    const ran = project.commitAll().run('pre-commit', ['run', '--from-ref', 'HEAD^', '--to-ref', 'HEAD']);
    expect(ran).toMatchObject({ status: 1, stdout: expect.stringMatching(TILL_FINDING) });
  });

  test('the hook reports on the files that a full run does, in any number of batches', () => {
    const warning = 'def helper = 1\n';
    const padding = Array.from({ length: 700 }, (_, index) => [`lib/m/${'x'.repeat(200)}${index}.txt`, 'x\n']);
    const project = hooked({
      ...Object.fromEntries(padding),
      '.rblint.yml': 'exclude: [lib/patch.rb]\n',
      'app/views/a.html.erb': '<% if a %>\n',
      'config/a.yml.erb': '<% if a %>\n',
      'lib/patch.rb': PATCH,
      'lib/tasks/a.thor': 'class Tool\nend\nmodule Tool\nend\n',
      'vendor/old.rb': warning,
    });
    const { stdout } = project.run('pre-commit', ['run', '--all-files']);
    expect(stdout.match(/^Checked/gm)).toHaveLength(2);
    expect(stdout.match(/^[^\s:]+(?=:\d+:\d+: )/gm)).toEqual(['app/views/a.html.erb', 'lib/tasks/a.thor']);
  });

  test('rblint-fix stops the commit with the fix made, and passes once that is staged', () => {
    const compact = "require_relative 'clock'\n\nclass Clock::Hand\n  def angle = 0\nend\n";
    const nested = "require_relative 'clock'\n\nclass Clock\n  class Hand\n    def angle = 0\n  end\nend\n";
    const project = hooked({}, 'rblint-fix');
    expect(tryCommit(project, { 'lib/big hand.rb': compact })).toMatchObject({ committed: false });
    expect(project.read('lib/big hand.rb')).toBe(nested);
    expect(tryCommit(project, { 'lib/big hand.rb': nested })).toMatchObject({ committed: true });
  });
});
