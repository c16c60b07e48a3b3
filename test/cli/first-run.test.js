import { parse } from 'yaml';
import { terminalLayout } from '../../src/cli/actions/next-commands.ts';
import { CLOCK, PATCH, PATCH_FINDING } from '../support/clock-project.js';
import { BIN, Sandbox } from '../support/sandbox.js';

const filesOf = (count, name, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [name(index + 10), text(index + 10)]));
const compact = (count, folder = 'lib/shop') =>
  filesOf(
    count,
    (n) => `${folder}/part${n}.rb`,
    (n) => `class Shop::Part${n}\nend\n`,
  );
const nested = (count) =>
  filesOf(
    count,
    (n) => `lib/shop/tool${n}.rb`,
    (n) => `module Shop\n  class Tool${n}\n  end\nend\n`,
  );
const SHOP = { ...CLOCK, 'lib/shop.rb': 'LIMIT = 1\nmodule Shop\n  LIMIT = 2\nend\n' };
const CROWDED = {
  ...SHOP,
  ...compact(25),
  'lib/patch.rb': PATCH,
  'lib/shop/wrong.rb': 'class Shop::Wrong\n  def limit = LIMIT\nend\n',
};

function onTerminal(project, args = []) {
  project.write({ '../terminal.cjs': 'process.stdout.isTTY = true;' });
  const env = { NO_COLOR: '1' };
  return project.run(process.execPath, ['--require', '../terminal.cjs', BIN, ...args], { env }).stdout;
}

const headlinesOf = (text) => text.match(/^(?:\S+(?=:\d+:\d+: )|….*)/gm);

describe('on a terminal', () => {
  test('many warnings are folded, but not one that changes a meaning, and errors come last, cached or not', () => {
    const project = new Sandbox(CROWDED);
    const text = onTerminal(project);
    expect(headlinesOf(text)).toEqual([
      'lib/shop/part10.rb',
      'lib/shop/part11.rb',
      'lib/shop/part12.rb',
      '… and 22 more of compact-nesting, in 22 files. `rblint --select compact-nesting` shows them all.',
      'lib/shop/wrong.rb',
      'lib/patch.rb',
    ]);
    expect(text).toContain('1 error, 26 warnings.');
    expect(onTerminal(project)).toBe(text);
    expect(headlinesOf(onTerminal(project, ['--select', 'compact-nesting']))).toHaveLength(26);
  });

  test('a few warnings are shown whole', () => {
    expect(headlinesOf(onTerminal(new Sandbox({ ...SHOP, ...compact(5) })))).toHaveLength(5);
  });

  test('a pipe, a file and the other formats get everything, by path', () => {
    const project = new Sandbox(CROWDED);
    const piped = project.rblint().stdout;
    expect(piped.startsWith(PATCH_FINDING)).toBe(true);
    expect(headlinesOf(piped)).toEqual(project.json().findings.map(({ path }) => path));
    expect(headlinesOf(onTerminal(project, ['--format', 'concise']))).toEqual(headlinesOf(piped));
    onTerminal(project, ['--output-file', 'report.txt']);
    expect(project.read('report.txt')).toBe(piped);
  });

  test.each([
    [['--fix', "it's here", '--', '-x'], "`rblint 'it'\\''s here' --select a -- -x` shows them all."],
    [Array(30).fill('lib/a.rb'), 'Add `--select a` to see them all.'],
  ])('the command that unfolds repeats %j', (args, sentence) => {
    expect(terminalLayout(args, {}).howToUnfold('a')).toBe(sentence);
  });
});

describe('the hint on adopting rblint', () => {
  const hintOf = ({ stdout }) => /^To adopt rblint.*`rblint (.*)`/m.exec(stdout)?.[1];

  test('names a command after which the run is clean', () => {
    const project = new Sandbox({ ...SHOP, ...compact(20) });
    const command = hintOf(project.rblint(['project'], { cwd: '..' }));
    expect(command).toBe('--update-baseline project');
    project.rblint(command.split(' '), { cwd: '..' });
    expect(project.rblint(['project'], { cwd: '..' }).status).toBe(0);
    expect(hintOf(project.rblint(['--no-baseline']))).toBeUndefined();
  });

  test('asks to mend errors first', () => {
    expect(new Sandbox(CROWDED).rblint().stdout).toMatch(/mend the error and run `rblint --update-baseline`.*\n$/);
  });

  test('is left out with few warnings, or with a config', () => {
    expect(hintOf(new Sandbox({ ...SHOP, ...compact(19) }).rblint())).toBeUndefined();
    expect(hintOf(new Sandbox({ ...CROWDED, '.rblint.yml': '' }).rblint())).toBeUndefined();
  });
});

describe('init', () => {
  test('allows harmless compact nesting where that is the style, and says why', () => {
    const project = new Sandbox({ ...CROWDED, ...nested(4) });
    expect(project.rblint(['init']).stdout).toContain('allow-harmless, since 26 of 30 files');
    expect(project.found()).toEqual(['lib/patch.rb:7 ineffective-include', 'lib/shop/wrong.rb:1 compact-nesting']);
  });

  test.each([
    ['they are few', compact(9), 'only 9 of 9 files'],
    ['most files nest', { ...compact(10), ...nested(21) }, 'only 10 of 31 files'],
    ['they are excluded', { ...compact(20, 'old'), '.rubocop.yml': 'AllCops: { Exclude: [old/**/*] }' }, 'no file'],
  ])('leaves compact definitions reported where %s', (_, files, reason) => {
    const project = new Sandbox({ ...SHOP, ...files });
    expect(project.rblint(['init']).stdout).toContain(`left on, since ${reason}`);
    expect(parse(project.read('.rblint.yml')).rules).toBeNull();
  });
});
