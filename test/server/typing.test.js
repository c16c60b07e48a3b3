import { alreadyShown, kindOfChange } from '../../src/server/typing.ts';
import { CLOCK, FIXED_PATCH, PATCH } from '../support/clock-project.js';
import { editing, NO_PAUSE_COMES, shows } from './editing.js';

const RULE = 'ineffective-include';
const BOTH = ['lib/clock.rb', 'lib/patch.rb'];

async function withBothOpen(files, options = NO_PAUSE_COMES) {
  const { editor } = await editing({ ...CLOCK, ...files }, options);
  for (const name of BOTH) editor.open(name);
  for (const name of BOTH) await editor.diagnostics(name);
  return editor;
}

/** Types in front of `at`. A question after each key makes the server look at every version. */
async function type(editor, name, at, keys) {
  let offset = editor.offsetOf(name, at);
  for (const key of keys) {
    editor.splice(name, offset, offset++, key);
    await editor.ask('codeAction', name, at);
  }
}

test('a name that is wrong only while it is half typed is never reported, here or elsewhere', async () => {
  const editor = await withBothOpen({ 'lib/clock.rb': 'class Clock\n  def no; end\nend\n', 'lib/patch.rb': PATCH });
  await type(editor, 'lib/clock.rb', '; end', 'w');
  await editor.diagnostics('lib/clock.rb');
  await type(editor, 'lib/clock.rb', '; end', 'here(at = Time.now)');
  editor.notify('didSave', 'lib/clock.rb');
  await editor.diagnostics('lib/clock.rb');
  expect(editor.publications.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
});

test.each([
  ['a save', (editor) => editor.notify('didSave', 'lib/clock.rb'), NO_PAUSE_COMES],
  ['a new line', (editor) => editor.replace('lib/clock.rb', '= 1', '= 1\n'), NO_PAUSE_COMES],
  ['a pause', () => {}, {}],
])('what was held back appears after %s', async (_, goOn, options) => {
  const files = { 'lib/clock.rb': 'class Clock\n  def no = 1\nend\n', 'lib/patch.rb': PATCH };
  const editor = await withBothOpen(files, options);
  await type(editor, 'lib/clock.rb', ' = 1', 'w');
  goOn(editor);
  expect(await shows(editor, 'lib/patch.rb', RULE)).toHaveLength(1);
});

test('a keystroke that mends a finding clears it at once', async () => {
  const editor = await withBothOpen({ 'lib/patch.rb': PATCH });
  await shows(editor, 'lib/patch.rb', RULE);
  await type(editor, 'lib/clock.rb', ' = Time', '!');
  expect(await shows(editor, 'lib/patch.rb')).toEqual([]);
});

test('code that does not parse is reported only once typing has ended, and causes no error', async () => {
  const editor = await withBothOpen({ 'lib/patch.rb': FIXED_PATCH });
  await type(editor, 'lib/clock.rb', '  def now', '  def tick(by\n');
  expect(editor.publications.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  editor.notify('didSave', 'lib/clock.rb');
  await shows(editor, 'lib/clock.rb', 'parse-error');
  await shows(editor, 'lib/patch.rb');
});

test('a typingPause of 0 holds nothing back', async () => {
  const editor = await withBothOpen({ 'lib/patch.rb': FIXED_PATCH }, { initializationOptions: { typingPause: 0 } });
  await type(editor, 'lib/clock.rb', ' = Time', '(');
  expect(await editor.diagnostics('lib/clock.rb')).toMatchObject([{ code: 'parse-error' }]);
});

test('a call and a constant are not reported while their names are typed, but are once the line ends', async () => {
  const editor = await withBothOpen({ 'lib/patch.rb': `${FIXED_PATCH}\n# Here.\n`, 'Gemfile.lock': 'DEPENDENCIES\n' });
  await type(editor, 'lib/patch.rb', '\n# Here', 'Clock.new.now; Clock.new.tomorrow; Clock::Hand');
  await editor.diagnostics('lib/patch.rb');
  expect(editor.publications.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  await type(editor, 'lib/patch.rb', '\n# Here', '\n');
  await shows(editor, 'lib/patch.rb', 'undefined-method', 'undefined-constant');
});

test.each([
  ['Us\n', 'Use\n', 'keystroke'],
  ['include Priced\n', 'include \n', 'keystroke'],
  ['aa', 'aaa', 'keystroke'],
  ['User\n', 'User\n\n', 'other'],
  ['a\nb\n', 'b\n', 'other'],
  ['Us\n', 'UserMailer\n', 'other'],
  ['cart\r\ndef a', 'cart.\r\ndef a', 'dangling'],
  ['cart.\ndef a', 'cart.\n  \ndef a', 'dangling'],
  ['class A < B\n', 'class A < \n', 'dangling'],
  ['carttotal\n', 'cart.total\n', 'keystroke'],
  ['# Prose\n', '# Prose.\n', 'keystroke'],
])('from %j to %j is a change of the kind %s', (before, after, kind) => {
  expect(kindOfChange(before, after, false)).toBe(kind);
});

test('while typing is under way, only a line break ends it', () => {
  expect(kindOfChange('U\n', 'UserMai\n', true)).toBe('keystroke');
  expect(kindOfChange('U\n', 'User\n\n', true)).toBe('other');
});

test('a second finding with the same words is new', () => {
  const finding = (line) => ({ rule: 'a', message: 'b', line });
  expect(alreadyShown([finding(2), finding(3)], [finding(1)])).toEqual([finding(2)]);
});
