import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLOCK, FIXED_PATCH, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';
import { snippet, tarballInstaller, tryCommit } from './user.js';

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

test.each(HOOKS)('%s stops a commit for a staged file’s finding alone', (_, installHook) => {
  const project = installRblint(new Sandbox({ ...CLOCK, 'lib/old.rb': 'def old_helper = 1\n' })).commitAll();
  installHook(project);
  expect(tryCommit(project, { 'README.md': 'No Ruby here.\n' })).toMatchObject({ committed: true });
  const { committed, output } = tryCommit(project, { 'lib/patch.rb': PATCH, 'lib/a b.rb': 'module Spaced\nend\n' });
  expect(output).toContain(PATCH_FINDING);
  expect(committed).toBe(false);
  expect(tryCommit(project, { 'lib/patch.rb': FIXED_PATCH })).toMatchObject({
    committed: true,
  });
});
