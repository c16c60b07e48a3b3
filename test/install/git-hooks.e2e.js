import { chmodSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLOCK, FIXED_PATCH, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';
import { SHOP, snippet, tarballInstaller, TILL_FINDING, tryCommit } from './user.js';

let installRblint;
beforeAll(() => {
  installRblint = tarballInstaller();
});

function plainHook(project) {
  project.write({ '.git/hooks/pre-commit': snippet('#!/bin/sh') });
  chmodSync(project.path('.git/hooks/pre-commit'), 0o755);
}

function lefthook(project) {
  project.must('npm', ['install', '--save-dev', '--ignore-scripts', 'lefthook@2']);
  project.write({ 'lefthook.yml': snippet('# lefthook.yml') }).commitAll();
  project.must('npx', ['lefthook', 'install']);
}

function overcommit(project) {
  project.env.GEM_HOME = join(project.home, 'gems');
  project.env.PATH = [join(project.env.GEM_HOME, 'bin'), project.env.PATH].join(delimiter);
  project.must('gem', ['install', '--no-document', 'overcommit:~>0.68']);
  project.git('config', 'user.name', 'Test Suite');
  project.write({ '.overcommit.yml': snippet('# .overcommit.yml') }).commitAll();
  project.must('overcommit', ['--install']);
  project.must('overcommit', ['--sign']);
  project.must('overcommit', ['--sign', 'pre-commit']);
}

const HOOKS = Object.entries({ 'a plain hook': plainHook, lefthook, overcommit });

test.each(HOOKS)('%s stops a commit for a staged file’s finding, or for what it breaks', (_, installHook) => {
  const project = installRblint(new Sandbox({ ...CLOCK, ...SHOP, 'lib/old.rb': 'def old_helper = 1\n' })).commitAll();
  installHook(project);
  expect(tryCommit(project, { 'README.md': 'No Ruby here.\n' })).toMatchObject({ committed: true });
  const { committed, output } = tryCommit(project, { 'lib/patch.rb': PATCH, 'lib/a b.rb': 'module Spaced\nend\n' });
  expect(output).toContain(PATCH_FINDING);
  expect(committed).toBe(false);
  expect(tryCommit(project, { 'lib/patch.rb': FIXED_PATCH })).toMatchObject({
    committed: true,
  });
  expect(tryCommit(project, { 'lib/factory.rb': null })).toEqual({
    committed: false,
    output: expect.stringMatching(TILL_FINDING),
  });
});

describe('a plain hook', () => {
  let project;
  beforeEach(() => {
    project = installRblint(new Sandbox({ ...SHOP, 'lib/till.rb': '' })).commitAll();
    plainHook(project);
  });

  test('stops a merge that breaks what each side had right', () => {
    symlinkSync('pre-commit', project.path('.git/hooks/pre-merge-commit'));
    project.git('branch', 'side');
    expect(tryCommit(project, { 'lib/factory.rb': null })).toMatchObject({ committed: true });
    project.git('checkout', '--quiet', 'side');
    project
      .write({ ...SHOP, 'lib/old.rb': 'def old_helper = 1\n' })
      .commitAll()
      .git('checkout', '--quiet', 'main');
    const { status, stdout, stderr } = project.run('git', ['merge', '--no-edit', 'side']);
    expect(stdout + stderr).toMatch(TILL_FINDING);
    expect(stdout + stderr).not.toContain('old_helper');
    expect(status).toBe(1);
  });

  test('judges the named files of `git commit FILE`, in a linked worktree', () => {
    project.write(SHOP).commitAll().git('worktree', 'add', '--quiet', '../linked');
    symlinkSync(project.path('node_modules'), project.path('../linked/node_modules'));
    project.write({ '../linked/lib/factory.rb': '', '../linked/lib/till.rb': '' });
    const commit = (...names) => project.run('git', ['commit', '--message=change', ...names], { cwd: '../linked/lib' });
    expect(commit('factory.rb')).toMatchObject({ status: 1, stderr: expect.stringMatching(TILL_FINDING) });
    expect(commit('factory.rb', 'till.rb')).toMatchObject({ status: 0 });
  });
});
