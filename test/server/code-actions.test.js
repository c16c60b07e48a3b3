import { CLOCK, PATCH } from '../support/clock-project.js';
import { editing, shows } from './editing.js';

const COMPACT = 'module Shop\nend\n\nclass Shop::Cart\n  def total = 1\nend\n';
const RULE = 'ineffective-include';

async function actionsIn(text, at, options) {
  const { project, editor } = await editing({ ...CLOCK, 'lib/a.rb': text }, options);
  editor.open('lib/a.rb');
  return { project, editor, actions: await editor.ask('codeAction', 'lib/a.rb', at) };
}

test('a safe fix is preferred, and is the one that --fix makes', async () => {
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
  const { project, editor, actions } = await actionsIn(COMPACT, 'Cart', { capabilities });
  expect(actions).toMatchObject([
    { kind: 'quickfix', isPreferred: true, edit: { documentChanges: [{ textDocument: { version: 1 } }] } },
    { title: 'Disable compact-nesting for this line', isPreferred: false },
  ]);
  editor.apply('lib/a.rb', actions[0]);
  project.rblint(['--fix']);
  expect(editor.text('lib/a.rb')).toBe(project.read('lib/a.rb'));
  await shows(editor, 'lib/a.rb');
});

test('an unsafe fix says so, and is not preferred', async () => {
  const { actions } = await actionsIn(PATCH, 'include');
  expect(actions[0]).toMatchObject({ title: expect.stringContaining('changes behaviour'), isPreferred: false });
});

test('source.fixAll makes every safe fix, and no other', async () => {
  const text = `${PATCH}${COMPACT}\nclass Shop::Till\nend\n`;
  const { project, editor } = await actionsIn(text, 'Cart');
  const context = { diagnostics: [], only: ['source.fixAll'] };
  const actions = await editor.ask('codeAction', 'lib/a.rb', 'require', { context });
  expect(actions).toMatchObject([{ kind: 'source.fixAll.rblint' }]);
  editor.apply('lib/a.rb', actions[0]);
  project.rblint(['--fix']);
  expect(editor.text('lib/a.rb')).toBe(project.read('lib/a.rb'));
  await shows(editor, 'lib/a.rb', RULE);
});

test('there are none on other lines, nor of other kinds', async () => {
  const { editor, actions } = await actionsIn(COMPACT, 'total');
  expect(actions).toEqual([]);
  const context = { diagnostics: [], only: ['refactor'] };
  expect(await editor.ask('codeAction', 'lib/a.rb', 'Cart', { context })).toEqual([]);
});

test.each([
  ['above the line', '  Clock.include Frozen\n', `  # rblint:disable-next-line ${RULE}\n  Clock.include Frozen\n`],
  [
    'into a comment that is there',
    '# rblint:disable-next-line unused-suppression -- why\nClock.include Frozen\n',
    `# rblint:disable-next-line unused-suppression, ${RULE} -- why\nClock.include Frozen\n`,
  ],
  [
    'after a continued line',
    '_ = \\\nClock.include Frozen\n',
    `_ = \\\nClock.include Frozen # rblint:disable ${RULE}\n`,
  ],
  [
    'after the end of a string',
    "_ = 'a\nb'; Clock.include Frozen\n",
    `_ = 'a\nb'; Clock.include Frozen # rblint:disable ${RULE}\n`,
  ],
])('the comment that disables a rule goes %s', async (_, before, after) => {
  const inPatch = (code) => PATCH.replace('Clock.include Frozen\n', code).replaceAll('\n', '\r\n');
  const { editor, actions } = await actionsIn(inPatch(before), 'Clock.include');
  editor.apply('lib/a.rb', actions.at(-1));
  expect(editor.text('lib/a.rb')).toBe(inPatch(after));
  await shows(editor, 'lib/a.rb');
});

test('no comment is offered where it would become part of a string', async () => {
  const text = PATCH.replace('Clock.include Frozen', 'puts <<~TEXT\n  #{Clock.include Frozen}\nTEXT');
  const { editor, actions } = await actionsIn(text, 'Clock.include');
  await shows(editor, 'lib/a.rb', RULE);
  expect(actions.filter(({ title }) => title.startsWith('Disable'))).toEqual([]);
});

test.each([
  ['<p>\n  <%= link(1,,2) %>\n', '<p>\n  <%# rblint:disable-next-line parse-error %>\n  <%= link(1,,2) %>\n'],
  ['<%\n  link(1,,2)\n%>\n', '<%\n  # rblint:disable-next-line parse-error\n  link(1,,2)\n%>\n'],
])('in the view %j the comment is spelled for its place', async (before, after) => {
  const name = 'lib/views/a.html.erb';
  const { editor } = await editing({ Gemfile: '', [name]: before });
  editor.open(name);
  await shows(editor, name, 'parse-error');
  editor.apply(name, (await editor.ask('codeAction', name, 'link')).at(-1));
  expect(editor.text(name)).toBe(after);
  await shows(editor, name);
});
