import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { openWorkspace, surveyWorkspace } from '../../src/workspace/open-workspace.ts';

const RUBY_SETTING = /^(?:BUNDLE_|GEM_|XDG_|RBENV_|ASDF_|MISE_|rvm_)/;
const realEnvironment = process.env;
let top;

/** Each test gets a folder of its own, with an empty `project` and an empty `home` that stands for the user's. */
beforeEach(() => {
  top = realpathSync(mkdtempSync(join(tmpdir(), 'rblint-test-')));
  for (const name of ['home', 'project']) mkdirSync(join(top, name));
  const kept = Object.entries(realEnvironment).filter(([name]) => !RUBY_SETTING.test(name));
  process.env = { ...Object.fromEntries(kept), HOME: at('../home') };
});

afterEach(() => {
  process.env = realEnvironment;
  rmSync(top, { recursive: true, force: true });
});

/** File modes bind neither root nor Windows. */
export const testWithPermissions = process.getuid?.() ? test : test.skip;

export const at = (path) => join(top, 'project', path).replace(/\/$/, '');
export const shown = (path) => relative(at('.'), path);

/** Each value is a file's content, or `{ link }`. */
export function write(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(at(path)), { recursive: true });
    if (typeof content.link === 'string') symlinkSync(content.link, at(path));
    else writeFileSync(at(path), content);
  }
}

export const touch = (...paths) => write(Object.fromEntries(paths.map((path) => [path, ''])));

const withDefaults = (options) => ({
  cwd: at('.'),
  paths: ['.'],
  isIncluded: () => false,
  isExcluded: () => false,
  loadPaths: [],
  indexGems: true,
  cacheFolder: false,
  ...options,
});

export const survey = (options) => surveyWorkspace(withDefaults(options));

/** The workspace, with its paths relative to the project and the number of files that it had to parse. */
export async function open(options) {
  let parsed = 0;
  const workspace = await openWorkspace(withDefaults({ onProgress: () => parsed++, ...options }));
  const { input, targets, failures } = workspace;
  return {
    ...workspace,
    parsed,
    known: input.files.map(({ path }) => shown(path)).sort(),
    targets: targets.map(shown),
    failures: Object.fromEntries(failures.map(({ path, cause }) => [shown(path), cause])),
    gems: input.gems && Object.fromEntries(input.gems.map(({ name, status }) => [name, status])),
    facts: () => Object.fromEntries(input.files.map((file) => [shown(file.path), [file.outline, file.uses()]])),
  };
}
