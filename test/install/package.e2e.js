import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLOCK, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { CHECKOUT, Sandbox } from '../support/sandbox.js';
import { follow, freshCheckout, pathWithNewerTools, snippet } from './user.js';

const FOUND = { status: 1, stdout: expect.stringContaining(PATCH_FINDING) };
/** Node, git and a shell, then what git's own scripts call. */
const TOOLS = 'node npm npx git sh bash mkdir basename sed uname'.split(' ');

/** A project on a machine with neither Ruby nor a compiler. */
function bareProject(PATH = process.env.PATH) {
  const project = new Sandbox({ ...CLOCK, 'lib/patch.rb': PATCH, 'package.json': '{}' });
  const tools = join(project.home, 'tools');
  mkdirSync(tools);
  for (const name of TOOLS) {
    symlinkSync(project.must('sh', ['-c', `command -v ${name}`], { env: { PATH } }).trim(), join(tools, name));
  }
  project.env.npm_config_prefer_offline = 'true';
  project.env.npm_config_audit = 'false';
  project.env.npm_config_prefix = join(project.home, 'global');
  project.env.PATH = [tools, join(project.env.npm_config_prefix, 'bin')].join(delimiter);
  return project;
}

describe('a tarball', () => {
  let project;
  let firstRun;
  let leftInCheckout;

  beforeAll(() => {
    const checkout = freshCheckout();
    project = bareProject();
    // npm advises this setting, and then hands it to the build in a way that it refuses.
    project.write({ '../npmrc': 'allow-scripts=rblint\n' }).env.npm_config_globalconfig = project.path('../npmrc');
    firstRun = follow(project, '# Install a tarball', checkout);
    leftInCheckout = checkout.git('status', '--short');
    rmSync(checkout.root, { recursive: true });
  });

  test('lints, and needs neither the checkout nor another package', () => {
    expect(firstRun).toMatchObject(FOUND);
    expect(leftInCheckout).toBe('');
    expect(project.run('npx', ['rblint', '--no-cache'])).toMatchObject(FOUND);
    expect(readdirSync(project.path('node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['rblint']);
  });

  test('holds the schema and the licences', () => {
    expect(JSON.parse(project.read('node_modules/rblint/docs/rblint.schema.json'))).toHaveProperty('properties.rules');
    expect(project.read('node_modules/rblint/dist/THIRD-PARTY-LICENSES.txt')).toMatch(/tree-sitter-ruby[^]*yargs/);
    expect(project.has('node_modules/rblint/LICENSE')).toBe(true);
  });

  test('gives `lint` to import and to require, and nothing else', () => {
    project.write({ 'lint-app.mjs': snippet('// lint-app.mjs'), 'app/a.rb': 'def helper = 1\n' });
    expect(project.must('node', ['lint-app.mjs'])).toBe('app/a.rb:1 top-level-method\n');
    expect(project.must('node', ['-p', 'Object.keys(require("rblint")).join()'])).toBe('lint\n');
  });

  test('has types', () => {
    project.write({
      'use.mts': `import { lint, type Finding } from 'rblint';
export const first: Finding | undefined = (await lint({ paths: ['app'] })).findings[0];
// @ts-expect-error: paths is an array.
await lint({ paths: 'app' });
`,
    });
    const tsc = [join(CHECKOUT, 'node_modules/typescript/bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext'];
    expect(project.run('node', [...tsc, 'use.mts'])).toMatchObject({ status: 0, stdout: '' });
  });
});

test.each(['# Install from git', '# Install globally'])('%s, on Node 24 with npm 12', (firstLine) => {
  const project = bareProject(pathWithNewerTools());
  expect(project.must('sh', ['-c', 'node --version; npm --version'])).toMatch(/^v24\..*\n12\./);
  expect(follow(project, firstLine, freshCheckout())).toMatchObject(FOUND);
});

test('a checkout that is not built says what to do', () => {
  const ran = new Sandbox().run('node', [freshCheckout().path('bin/rblint.js')]);
  expect(ran).toMatchObject({ status: 2, stderr: expect.stringContaining('Run `npm ci`') });
});
