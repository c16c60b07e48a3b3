// A temporary project, and the built command run in it as a user would.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(CHECKOUT, 'bin/rblint.js');

/** What the CI, hook or `npm run` around the tests would otherwise pass down. */
const INHERITED = /^(GITHUB_|GIT_|FORCE_COLOR$|NO_COLOR$|npm_(command|lifecycle|package|config_local_prefix))/;

const homes = [];
afterAll(() => {
  for (const home of homes) rmSync(home, { recursive: true, force: true });
});

export class Sandbox {
  constructor(files = {}) {
    /** Holds the project and its cache. */
    this.home = realpathSync(mkdtempSync(join(tmpdir(), 'rblint-test-')));
    homes.push(this.home);
    this.root = join(this.home, 'project');
    this.env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
      XDG_CACHE_HOME: join(this.home, 'cache'),
      GIT_CONFIG_GLOBAL: join(this.home, 'gitconfig'),
    };
    writeFileSync(this.env.GIT_CONFIG_GLOBAL, '[user]\nname = test\nemail = test@example.com\n');
    mkdirSync(this.root);
    this.write(files);
  }

  path(name) {
    return join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name, encoding = 'utf8') {
    return readFileSync(this.path(name), encoding);
  }

  has(name) {
    return existsSync(this.path(name));
  }

  run(command, args, { cwd = '.', env, ...options } = {}) {
    const settings = { cwd: this.path(cwd), env: { ...this.env, ...env }, encoding: 'utf8', maxBuffer: Infinity };
    const { status, stdout, stderr, error } = spawnSync(command, args, { ...settings, ...options });
    if (error) throw error;
    return { status, stdout, stderr };
  }

  /** Runs a command that must succeed, and returns its output. */
  must(command, args, options) {
    const { status, stdout, stderr } = this.run(command, args, options);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
    return stdout;
  }

  git(...args) {
    return this.must('git', args).trim();
  }

  /** Commits every file, in a new repository if there is none. */
  commitAll() {
    if (!this.has('.git')) this.git('init', '--quiet', '--initial-branch=main');
    this.git('add', '--all');
    this.git('commit', '--quiet', '--allow-empty', '--no-verify', '--message=change');
    return this;
  }

  rblint(args = [], options = {}) {
    return this.run(process.execPath, [BIN, ...args], options);
  }

  json(args = [], options = {}) {
    const { stdout, stderr } = this.rblint(['--format', 'json', ...args], options);
    if (stdout === '') throw new Error(stderr);
    return JSON.parse(stdout);
  }

  /** Each finding as `path:line rule`. */
  found(args, options) {
    return this.json(args, options).findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
  }
}
