// Stands where a new user does: a fresh clone of rblint, a project of their own, and the manual.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CHECKOUT, Sandbox } from '../support/sandbox.js';

/** A PATH that starts with Node 24, npm 12, pre-commit 4 and actionlint. */
export function pathWithNewerTools() {
  const folder = join(CHECKOUT, '.corpus/tools/bin');
  if (!existsSync(folder)) throw new Error('Run .ci/install-newer-tools first.');
  return [folder, process.env.PATH].join(delimiter);
}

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

/** Packs the present build once, and installs it in each project given to the result. */
export function tarballInstaller() {
  const manifest = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  const built = new Sandbox({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of manifest.files) cpSync(join(CHECKOUT, name), built.path(name), { recursive: true });
  const tarball = built.path(built.must('npm', ['pack']).trim());
  return (project) => {
    project.write({ 'package.json': '{}', '.gitignore': 'node_modules\n' });
    project.must('npm', ['install', '--save-dev', '--no-audit', tarball]);
    return project;
  };
}

/** Stages the files, of which `null` deletes one, and tries to commit. `output` is all that was printed. */
export function tryCommit(project, files) {
  const before = project.git('rev-parse', 'HEAD');
  for (const [name, text] of Object.entries(files)) {
    if (text === null) project.git('rm', '--quiet', '--', name);
    else project.write({ [name]: text }).git('add', '--', name);
  }
  const { stdout, stderr } = project.run('git', ['commit', '--message=change']);
  return { committed: project.git('rev-parse', 'HEAD') !== before, output: stdout + stderr };
}

/** Deleting `lib/factory.rb` breaks `lib/till.rb`. */
export const SHOP = {
  'lib/cart.rb': 'class Cart\n  def build = 1\nend\n',
  'lib/factory.rb': 'class Cart\n  def self.build = new\nend\n',
  'lib/till.rb': 'class Till\n  def open = Cart.build\nend\n',
};
export const TILL_FINDING = /lib\/till\.rb:2:\d+: error/;
