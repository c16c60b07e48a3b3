import { join } from 'node:path';
import { CLOCK, FIXED_PATCH, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';
import { freshCheckout, snippet, tryCommit } from './user.js';

let checkout;
beforeAll(() => {
  checkout = freshCheckout();
});

function projectWithHook(hook, files) {
  const config = snippet('# .pre-commit-config.yaml', checkout).replace('id: rblint', `{ id: ${hook} }`);
  const project = new Sandbox({ ...CLOCK, ...files, '.pre-commit-config.yaml': config }).commitAll();
  // Shared, so that rblint is installed once.
  project.env.PRE_COMMIT_HOME = join(checkout.home, 'pre-commit');
  project.must('pre-commit', ['install', '--install-hooks']);
  return project;
}

test('a staged file is judged with the whole project known, and only it is reported', () => {
  const project = projectWithHook('rblint', { 'lib/old.rb': 'def old_helper = 1\n' });
  const { committed, output } = tryCommit(project, { 'lib/patch.rb': PATCH });
  expect(output).toContain(PATCH_FINDING);
  expect(output).not.toContain('old.rb');
  expect(committed).toBe(false);
  expect(tryCommit(project, { 'lib/patch.rb': FIXED_PATCH })).toMatchObject({
    committed: true,
  });
});

test('a finding is not the file’s that holds only its related place', () => {
  const project = projectWithHook('rblint', { 'lib/patch.rb': PATCH });
  expect(tryCommit(project, { 'lib/clock.rb': `# Ticks.\n${CLOCK['lib/clock.rb']}` })).toMatchObject({
    committed: true,
  });
});

test('a commit of only excluded files passes', () => {
  const project = projectWithHook('rblint', { '.rblint.yml': 'exclude: [lib/patch.rb]\n' });
  expect(tryCommit(project, { 'lib/patch.rb': PATCH })).toEqual({
    committed: true,
    output: expect.stringMatching(/rblint\.+Passed/),
  });
});

test('rblint-fix stops the commit with the fix made, and passes once that is staged', () => {
  const compact = "require_relative 'clock'\n\nclass Clock::Hand\n  def angle = 0\nend\n";
  const nested = "require_relative 'clock'\n\nclass Clock\n  class Hand\n    def angle = 0\n  end\nend\n";
  const project = projectWithHook('rblint-fix');
  expect(tryCommit(project, { 'lib/big hand.rb': compact })).toMatchObject({ committed: false });
  expect(project.read('lib/big hand.rb')).toBe(nested);
  expect(tryCommit(project, { 'lib/big hand.rb': nested })).toMatchObject({ committed: true });
});
