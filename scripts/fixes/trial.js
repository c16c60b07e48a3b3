// A scratch copy of a project, with what rblint's fix and Ruby make of it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

export class Trial {
  /** Gives `use` a trial of a folder, or of files by path, and then removes it. */
  static of(source, use) {
    const trial = new Trial();
    try {
      if (typeof source === 'string') trial.copy(source);
      else trial.write(source);
      return use(trial);
    } finally {
      rmSync(trial.scratch, { recursive: true, force: true });
    }
  }

  scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rblint-fix-')));
  root = join(this.scratch, 'project');

  /** Some gems ship read-only files, which rblint leaves alone. */
  copy(folder) {
    cpSync(realpathSync(folder), this.root, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => basename(path) !== '.git',
    });
    this.run('chmod', ['-R', 'u+w', '.']);
  }

  write(files) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true });
      writeFileSync(join(this.root, path), text);
    }
  }

  run(command, args) {
    const result = spawnSync(command, args, { cwd: this.root, encoding: 'utf8', maxBuffer: Infinity, input: '' });
    if (result.error) throw result.error;
    return result;
  }

  /** The JSON report on compact nesting alone. */
  rblint(...flags) {
    const options = ['--select=compact-nesting', '--no-gems', '--format=json', `--cache-dir=${this.scratch}/cache`];
    const { status, stdout, stderr } = this.run(process.execPath, [
      beside('../../bin/rblint.js'),
      ...options,
      ...flags,
    ]);
    if (status > 1) throw new Error(`rblint failed: ${stderr}`);
    return JSON.parse(stdout);
  }

  ruby(args) {
    const { status, stdout, stderr } = this.run('ruby', ['-W0', ...args]);
    if (status !== 0) throw new Error(`ruby failed: ${stderr}`);
    return stdout;
  }

  /** A digest for each path, or null where Ruby cannot parse the file. */
  syntax(paths) {
    return JSON.parse(this.ruby([beside('syntax.rb'), ...paths]));
  }

  /** See meaning.rb. */
  meaning(feature, loadPaths = []) {
    const [lib, output] = [join(this.root, 'lib'), join(this.scratch, 'meaning.json')];
    this.ruby([...[lib, ...loadPaths].map((path) => `-I${path}`), beside('meaning.rb'), lib, feature, output]);
    return JSON.parse(readFileSync(output, 'utf8'));
  }
}

export function differences(before, after) {
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return keys.filter((key) => before[key] !== after[key]).map((key) => `${key}: ${before[key]} became ${after[key]}`);
}
