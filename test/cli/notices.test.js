import { editorOn } from '../server/editing.js';
import { Sandbox } from '../support/sandbox.js';

const WITHOUT_GEM = {
  Gemfile: "gem 'absent_here'\n",
  'Gemfile.lock': 'GEM\n  specs:\n    absent_here (1.0)\n\nDEPENDENCIES\n  absent_here\n',
  'lib/a.rb': 'module A; end\n',
};

test('a clean run that had checks switched off says so above its summary, also from the cache', () => {
  const project = new Sandbox(WITHOUT_GEM);
  const first = project.rblint();
  expect(first).toMatchObject({ status: 0, stderr: '' });
  expect(first.stdout).toMatch(/^note: .*absent_here.*`bundle install`.*\nChecked 2 files: no findings\.\n$/);
  expect(project.rblint()).toEqual(first);
  const [{ kind, message, remedy }] = project.json().notices;
  expect(kind).toBe('gems-not-found');
  expect(first.stdout).toContain(`${message} ${remedy}`);
});

test.each(['--format=concise', '--format=gitlab', '--format=sarif', '-oreport.txt', '--diff', '--update-baseline'])(
  'with %s the notice goes to standard error, once',
  (flag) => {
    expect(new Sandbox(WITHOUT_GEM).rblint([flag]).stderr.match(/absent_here/g)).toHaveLength(1);
  },
);

test("GitHub's job summary holds it", () => {
  const project = new Sandbox(WITHOUT_GEM);
  project.rblint([], { env: { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: project.path('summary.md') } });
  expect(project.read('summary.md')).toMatch(/^Note: .*absent\\_here/m);
});

test('an editor is told once', async () => {
  const project = new Sandbox(WITHOUT_GEM);
  const editor = await editorOn(project.root, { env: project.env, initializationOptions: { typingPause: 0 } });
  editor.open('lib/a.rb');
  for (const [before, after] of ['AB', 'BC']) {
    editor.replace('lib/a.rb', before, after);
    await editor.diagnostics('lib/a.rb');
  }
  await editor.ask('hover', 'lib/a.rb', 'C');
  expect(editor.messages).toEqual([{ type: 3, message: expect.stringContaining('absent_here') }]);
});

test('an inflector that cannot be followed is named with its place', () => {
  const project = new Sandbox({
    Gemfile: '',
    'lib/shop.rb': `require 'zeitwerk'
loader = Zeitwerk::Loader.for_gem
loader.inflector = Object.const_get(ENV.fetch('INFLECTOR')).new
loader.setup
module Shop; end
`,
    'lib/shop/cart.rb': 'module Shop; class Basket; end; end\n',
  });
  const notice = { kind: 'autoloader-not-followed', message: expect.stringMatching(/inflector.*\(lib\/shop\.rb:3\)/) };
  expect(project.json().notices).toEqual([expect.objectContaining(notice)]);
});
