// Stands where a new user does: a fresh clone of rblint, a project of their own, and the manual.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, Sandbox } from '../support/sandbox.js';

/** A repository of the files as they are now, with nothing installed or built. */
export function freshCheckout() {
  const checkout = new Sandbox();
  const names = checkout.git('-C', CHECKOUT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const name of names.split('\0').filter((name) => name && existsSync(join(CHECKOUT, name)))) {
    cpSync(join(CHECKOUT, name), checkout.path(name));
  }
  return checkout.commitAll();
}

/** The code block of the manual that starts with this line, with its placeholders filled in. */
export function snippet(firstLine, checkout) {
  const manual = ['integrations', 'api']
    .map((page) => readFileSync(join(CHECKOUT, `docs/${page}.md`), 'utf8'))
    .join('');
  const block = [...manual.matchAll(/^```\w+\n([^]*?)^```/gm)].find(([, code]) => code.startsWith(`${firstLine}\n`));
  if (!block) throw new Error(`The manual has no code block that starts with ${firstLine}`);
  if (!checkout) return block[1];
  return block[1].replaceAll('/path/to/rblint', checkout.root).replace('COMMIT', checkout.git('rev-parse', 'HEAD'));
}

/** Runs a shell block of the manual, up to the first command that fails. */
export function follow(project, firstLine, checkout) {
  return project.run('bash', ['-e', '-c', snippet(firstLine, checkout)]);
}

/** Packs the checkout once, and installs it in each project given to the result. */
export function tarballInstaller() {
  const checkout = freshCheckout();
  const tarball = checkout.path(checkout.must('npm', ['pack']).trim());
  return (project) => {
    project.write({ 'package.json': '{}', '.gitignore': 'node_modules\n' });
    project.must('npm', ['install', '--save-dev', tarball]);
    return project;
  };
}

/** Stages the files and tries to commit. `output` is all that git and its hooks printed. */
export function tryCommit(project, files) {
  const before = project.git('rev-parse', 'HEAD');
  project.write(files).git('add', '--', ...Object.keys(files));
  const { stdout, stderr } = project.run('git', ['commit', '--message=change']);
  return { committed: project.git('rev-parse', 'HEAD') !== before, output: stdout + stderr };
}
