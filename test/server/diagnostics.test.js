import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLOCK, FIXED_PATCH, PATCH } from '../support/clock-project.js';
import { Sandbox } from '../support/sandbox.js';
import { editing, editorOn, shows } from './editing.js';

const RULE = 'ineffective-include';
const PROJECT = { ...CLOCK, 'lib/patch.rb': PATCH };
const EMPTY_CLOCK = 'class Clock\nend\n';

async function withPatchOpen(files = PROJECT) {
  const { project, editor } = await editing(files);
  editor.open('lib/patch.rb');
  await shows(editor, 'lib/patch.rb', RULE);
  return { project, editor };
}

test("an unsaved buffer gets the command's findings, with related places and a link to the rule", async () => {
  const { project, editor } = await editing({ ...CLOCK, 'lib/patch.rb': FIXED_PATCH });
  const text = `${PATCH}class Clock::Hand; end\n`;
  editor.open('lib/patch.rb', text);
  const diagnostics = await shows(editor, 'lib/patch.rb', RULE, 'compact-nesting');

  const { findings } = project.json(['-', '--stdin-filename', 'lib/patch.rb'], { input: text });
  const rangeOf = ({ line, column, endLine, endColumn }) => ({
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  });
  expect(diagnostics).toMatchObject(findings.map((it) => ({ message: it.message, range: rangeOf(it) })));
  expect(diagnostics.map(({ severity }) => severity)).toEqual([1, 2]);
  const related = findings[0].related.find(({ path }) => path === 'lib/clock.rb');
  expect(diagnostics[0].relatedInformation).toContainEqual({
    location: { uri: editor.uri('lib/clock.rb'), range: rangeOf(related) },
    message: related.message,
  });
  expect(diagnostics[0].relatedInformation.map(({ message }) => message)).toContain(findings[0].notes[0]);
  expect(existsSync(new URL(diagnostics[0].codeDescription.href))).toBe(true);
  expect(project.read('lib/patch.rb')).toBe(FIXED_PATCH);
});

test('an edit clears and causes findings in another open file, and closing it unsaved undoes that', async () => {
  const { editor } = await withPatchOpen();
  editor.open('lib/clock.rb');
  editor.replace('lib/clock.rb', '  def now = Time.now\n', '');
  await shows(editor, 'lib/patch.rb');
  editor.notify('didClose', 'lib/clock.rb');
  await shows(editor, 'lib/patch.rb', RULE);
  editor.notify('didClose', 'lib/patch.rb');
  await editor.until(() => editor.publications.at(-1).diagnostics.length === 0);
  expect(editor.publications.at(-1).uri).toBe(editor.uri('lib/patch.rb'));
});

test('a file that is not on disk yet is checked in its project', async () => {
  const { editor } = await editing(CLOCK);
  editor.open('lib/new/patch.rb', PATCH.replace("'clock'", "'../clock'"));
  expect(await shows(editor, 'lib/new/patch.rb', RULE)).toHaveLength(1);
});

describe('on disk', () => {
  test('a changed file is picked up, also in a folder that is new or made anew', async () => {
    const { project, editor } = await withPatchOpen();
    project.write({ 'lib/clock.rb': EMPTY_CLOCK });
    await shows(editor, 'lib/patch.rb');
    const hands = 'class Clock\n  def now = 1\nend\n';
    project.write({ 'lib/clock.rb': "require_relative 'parts/hands'\n", 'lib/parts/hands.rb': hands });
    await shows(editor, 'lib/patch.rb', RULE);
    rmSync(project.path('lib/parts'), { recursive: true });
    project.write({ 'lib/parts/hands.rb': EMPTY_CLOCK });
    await shows(editor, 'lib/patch.rb');
    project.write({ 'lib/parts/hands.rb': hands });
    expect(await shows(editor, 'lib/patch.rb', RULE)).toHaveLength(1);
  });

  test('a new baseline is picked up, and its removal', async () => {
    const { project, editor } = await withPatchOpen();
    project.rblint(['--update-baseline']);
    await shows(editor, 'lib/patch.rb');
    rmSync(project.path('.rblint-baseline.json'));
    expect(await shows(editor, 'lib/patch.rb', RULE)).toHaveLength(1);
  });

  test('a faulty config is one message, and the server goes on once it is mended', async () => {
    const { project, editor } = await withPatchOpen();
    const errors = () => editor.messages.filter(({ type }) => type === 1);
    project.write({ '.rblint.yml': 'rules:\n  inefective-include: warning\n' });
    await shows(editor, 'lib/patch.rb');
    editor.replace('lib/patch.rb', 'at(0)', 'at(1)');
    await shows(editor, 'lib/patch.rb');
    expect(errors()).toEqual([{ type: 1, message: expect.stringMatching(/\.rblint\.yml:2.*ineffective-include/) }]);
    project.write({ '.rblint.yml': `rules:\n  ${RULE}: warning\n` });
    expect(await shows(editor, 'lib/patch.rb', RULE)).toMatchObject([{ severity: 2 }]);
    project.write({ '.rblint.yml': 'exclude: [lib/patch.rb]\n' });
    await shows(editor, 'lib/patch.rb');
  });

  test('a changed lock is picked up, and the files of its gems are not linted', async () => {
    const lock = (version) => `GEM\n  specs:\n    clock (${version})\n\nDEPENDENCIES\n  clock\n`;
    const project = new Sandbox({
      Gemfile: "gem 'clock'\n",
      'Gemfile.lock': lock('1.0'),
      'lib/patch.rb': PATCH.replace('require_relative', 'require'),
      '../gems/specifications/clock-1.0.gemspec': '',
      '../gems/specifications/clock-2.0.gemspec': '',
      '../gems/gems/clock-1.0/lib/clock.rb': `${EMPTY_CLOCK}class Clock::Hand; end\n`,
      '../gems/gems/clock-2.0/lib/clock.rb': CLOCK['lib/clock.rb'],
    });
    const editor = await editorOn(project.root, { env: { ...project.env, GEM_HOME: join(project.home, 'gems') } });
    editor.open('../gems/gems/clock-1.0/lib/clock.rb');
    editor.open('lib/patch.rb');
    await shows(editor, 'lib/patch.rb');
    project.write({ 'Gemfile.lock': lock('2.0') });
    await shows(editor, 'lib/patch.rb', RULE);
    expect(new Set(editor.publications.map(({ uri }) => uri))).toEqual(new Set([editor.uri('lib/patch.rb')]));
  });
});

test.each([
  ['emoji', (text) => text.replace('Clock.include', "_ = '🕰️😀é'; Clock.include")],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['a byte order mark', (text) => `\uFEFF${text.trim().replace(/\n+/g, '; ')}\n`],
  ['a lone CR', (text) => `# a\rb\n${text}`],
  ['an encoding comment', (text) => `# encoding: euc-jp\n${text.replace('Clock.inc', "_ = '時計'; Clock.inc")}`],
])('ranges and fixes are right with %s', async (_, spelled) => {
  const { editor } = await editing(PROJECT);
  editor.open('lib/patch.rb', spelled(PATCH));
  const [{ range }] = await shows(editor, 'lib/patch.rb', RULE);
  expect(editor.textAt('lib/patch.rb', range)).toBe('Clock.include Frozen');
  editor.apply('lib/patch.rb', (await editor.ask('codeAction', 'lib/patch.rb', 'include'))[0]);
  expect(editor.text('lib/patch.rb')).toBe(spelled(PATCH).replace('include', 'prepend'));
});

test('a folder that is opened through a link keeps its spelling', async () => {
  const project = new Sandbox(PROJECT);
  symlinkSync(project.root, join(project.home, 'my link'));
  const editor = await editorOn(join(project.home, 'my link'), { env: project.env });
  editor.open('lib/patch.rb');
  const [{ relatedInformation }] = await shows(editor, 'lib/patch.rb', RULE);
  expect(relatedInformation.map(({ location }) => location.uri)).toContain(editor.uri('lib/clock.rb'));
});

test('projects in one folder keep their own configs, and a lone file needs no folder', async () => {
  const within = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  const lenient = { ...PROJECT, '.rblint.yml': `rules: { ${RULE}: warning }\n` };
  const { editor } = await editing(Object.fromEntries([...within('a', PROJECT), ...within('b', lenient)]));
  editor.open('a/lib/patch.rb');
  editor.open('b/lib/patch.rb');
  editor.open('../lone.rb', 'module A; end\nclass A::B; end\n');
  expect(await shows(editor, 'a/lib/patch.rb', RULE)).toMatchObject([{ severity: 1 }]);
  expect(await shows(editor, 'b/lib/patch.rb', RULE)).toMatchObject([{ severity: 2 }]);
  await shows(editor, '../lone.rb', 'compact-nesting');
});

test('a buffer that cannot be checked says so, and one that is no file is passed over', async () => {
  const { editor } = await editing(CLOCK, { rootUri: null });
  for (const uri of ['untitled:Untitled-1', 'file://']) {
    const textDocument = { uri, languageId: 'ruby', version: 1, text: PATCH };
    editor.connection.sendNotification('textDocument/didOpen', { textDocument });
  }
  editor.open('lib/old.rb', 'a = 1\rb = 2\r');
  expect(await editor.diagnostics('lib/old.rb')).toMatchObject([{ message: expect.stringContaining('CR alone') }]);
  expect(editor.publications).toHaveLength(1);
  expect(await editor.stop()).toBe(0);
  expect(editor.stderr).toBe('');
});

test('the server ends with its editor', async () => {
  const { editor } = await withPatchOpen();
  editor.server.stdin.end();
  expect(await editor.exited).toEqual([1, null]);
});

test('started with no editor, it says how to lint a folder of its name', () => {
  const outcome = new Sandbox({ 'server/a.rb': '' }).rblint(['server'], { input: '' });
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('`rblint check server`') });
});
