import { relative } from 'node:path';
import { noBar, noFoo, toyFindings, toyReport } from '../support/toy-rules.js';
import { parseError } from '../../rules/parse-error.ts';
import { unusedSuppression } from '../../rules/unused-suppression.ts';
import { Sandbox } from '../support/sandbox.js';

const VIEW = 'app/views/a/b.html.erb';

/** Reports each constant, and offers to remove it. */
const noConstant = {
  ...noFoo,
  id: 'no-constant',
  checksViews: true,
  check: ({ file }) =>
    file.uses().references.map((at) => {
      const fix = { safety: 'safe', description: 'Remove it', edits: [{ ...at, text: '' }] };
      return { at, message: at.path, fix };
    }),
};
const rules = [noConstant, noBar, parseError, unusedSuppression];

const findingsIn = async (template) => (await toyReport(new Sandbox({ [VIEW]: template }), { rules })).findings;

test.each([
  ['UTF-8', (text) => text],
  ['CRLF and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('a finding has its true line and column in %s', async (_, saved) => {
  const template = '<%# encoding: shift_jis\n%>\n<p>🙂 é <%= t("é", A) -%><%= B %></p>\n';
  expect(await findingsIn(saved(template))).toMatchObject([
    { line: 3, column: 20, endColumn: 21, excerpt: { before: '<p>🙂 é <%= t("é", ', marked: 'A' } },
    { line: 3, column: 30, message: 'B' },
  ]);
});

test('only rules for views run, and none rewrites one', async () => {
  const [finding, ...others] = await findingsIn('<%= bar A %>');
  expect(others).toEqual([]);
  expect(finding).toMatchObject({ rule: 'no-constant', fixWithheld: 'rblint does not rewrite views' });
  expect(finding.fix).toBeUndefined();
});

test('a block that is never closed is a parse error', async () => {
  const template = '<%= a %>\n<div>\n  <% if b %>\n    <%= c %>\n</div>\n<%= d %>\n';
  expect(await findingsIn(template)).toMatchObject([{ rule: 'parse-error', line: 3, column: 6 }]);
});

test.each([
  ['after the code', '<%= A %> <%# rblint:disable no-constant %>\n<%= B %>', ['B']],
  ['before the code', '<%# rblint:disable no-constant %><%= A %>\n<%= B %>', ['B']],
  ['in a tag', '<% if A # rblint:disable no-constant -%>\n<%= B %><% end %>', ['B']],
  ['for the next line', '  <%# rblint:disable-next-line no-constant %>\n<%# Why. %>\n<%= A %>\n<%= B %>', ['B']],
  ['above a heading', '<%# rblint:disable-next-line no-constant %>\n# <%= A %>\n<%= B %>', ['B']],
  ['over two lines', '<%# rblint:disable-next-line no-constant\n  -- why %>\n<%= A %>\n<%= B %>', ['B']],
  ['in a long tag', '<%\n  # rblint:disable-next-line no-constant\n  A\n  B\n%>', ['B']],
  ['as a range', '<%- # rblint:disable all -%>\r\n<%= A %>\r\n<%#rblint:enable%>\r\n<%= B %>', ['B']],
  ['for the file', '<%= A %>\n<%# rblint:disable-file no-constant %>', []],
  ['but not as text', '# rblint:disable no-constant\n<%%# rblint:disable all %>\n<%= A %>', ['A']],
  ['unless it is unused', '<%# rblint:disable no-bar %>\n<%= bar %>', [expect.stringContaining('silences nothing')]],
])('a comment silences %s', async (_, template, messages) => {
  expect((await findingsIn(template)).map(({ message }) => message)).toEqual(messages);
});

describe('which ERB is a view', () => {
  const VIEWS = [
    'app/components/card_component.html.erb',
    'app/views/generators/show.html.erb',
    'app/views/templates/new.turbo_stream.erb',
    'engines/shop/app/views/a.erb',
    'views/index.erb',
  ];
  const OTHERS = [
    'app/assets/a.js.erb',
    'config/database.yml.erb',
    'lib/generators/shop/templates/app/views/a.html.erb',
    'lib/templates/erb/scaffold/index.html.erb',
    'spec/fixtures/views/a.erb',
    'template/app/views/a.html.erb',
  ];
  const project = () => new Sandbox(Object.fromEntries(['Gemfile', ...VIEWS, ...OTHERS].map((it) => [it, '<%= A %>'])));

  test.each([
    ['in a walk', ['.']],
    ['when named', [...VIEWS, ...OTHERS]],
  ])('%s', async (_, paths) => {
    expect(await toyFindings(project(), { rules, paths })).toEqual(VIEWS.map((path) => `${path}:1 no-constant`));
  });

  test('the folders above the project do not count', async () => {
    const sandbox = new Sandbox({
      'templates/views/Gemfile': '',
      'templates/views/a.erb': '',
      'templates/views/app/views/b.erb': '',
    });
    const { paths } = await toyReport(sandbox, { cwd: sandbox.path('templates/views') });
    expect(paths.map((path) => relative(sandbox.root, path))).toEqual([
      'templates/views/Gemfile',
      'templates/views/app/views/b.erb',
    ]);
  });
});

test('a view and a Ruby file of the same content have facts of their own in the cache', async () => {
  const sandbox = new Sandbox({ Gemfile: '', [VIEW]: 'A', 'lib/a.rb': 'A' });
  expect(await toyFindings(sandbox, { rules, cache: sandbox.path('../cache') })).toEqual(['lib/a.rb:1 no-constant']);
});
