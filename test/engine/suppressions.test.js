import { Sandbox } from '../support/sandbox.js';
import { toyReport } from '../support/toy-rules.js';

async function findingsIn(source, request) {
  return (await toyReport(new Sandbox({ 'a.rb': source }), request)).findings;
}

async function linesIn(source, request) {
  return (await findingsIn(source, request)).map(({ line, rule }) => `${line} ${rule}`);
}

test.each([
  ['at a line’s end', 'foo # rblint:disable no-foo\nfoo\n', ['2 no-foo']],
  ['only the named rule', 'foo(bar) # rblint:disable no-foo\n', ['1 no-bar']],
  ['several rules', 'foo(bar) # rblint:disable no-foo, no-bar\n', []],
  ['all', 'foo(bar) # rblint:disable all\n', []],
  ['with a reason', 'foo # rblint:disable no-foo -- kept for the old API, see #12\n', []],
  ['with other spacing', 'foo #rblint: disable  no-foo\n', []],
  ['after another comment', 'foo # :nodoc: # rblint:disable no-foo\n', []],
  ['the next line', '# rblint:disable-next-line no-foo\nfoo\nfoo\n', ['3 no-foo']],
  ['the next line of code', '# rblint:disable-next-line no-foo\n# Does it.\nfoo\n', []],
  ['a range', 'foo\n# rblint:disable no-foo\nfoo\nfoo\n# rblint:enable no-foo\nfoo\n', ['1 no-foo', '6 no-foo']],
  ['a range left open', 'foo\n# rblint:disable no-foo\nfoo\nfoo\n', ['1 no-foo']],
  ['a range ended by a bare enable', '# rblint:disable no-foo\nfoo\n# rblint:enable\nfoo\n', ['4 no-foo']],
  ['all but one', '# rblint:disable all\nfoo\n# rblint:enable no-bar\nfoo(bar)\n', ['4 no-bar']],
  ['the file, from anywhere in it', 'foo\n# rblint:disable-file no-foo\nfoo\n', []],
  ['with CRLF', '# rblint:disable-next-line no-foo\r\nfoo\r\nfoo # rblint:disable no-foo\r\n', []],
  ['after a BOM', '\uFEFF# rblint:disable no-foo\nfoo\n', []],
  ['RuboCop’s cop', 'foo # rubocop:disable Style/Foo\nfoo\n', ['2 no-foo']],
  ['RuboCop’s todo, among others', 'foo # rubocop:todo Layout/LineLength, Style/Foo\n', []],
  ['RuboCop’s range', '# rubocop:disable Style\nfoo\n# rubocop:enable Style\nfoo\n', ['4 no-foo']],
  ['RuboCop’s all, where a cop matches', 'foo(bar) # rubocop:disable all\n', ['1 no-bar']],
])('silences %s', async (_, source, expected) => {
  expect(await linesIn(source)).toEqual(expected);
});

test.each([
  ['a string', 'foo "# rblint:disable no-foo"\n'],
  ['a heredoc', 'x = <<~A\n  # rblint:disable-file no-foo\nA\nfoo\n'],
  ['a quotation in a comment', '# Write `# rblint:disable no-foo` here.\nfoo\n'],
  ['prose', '# rblint: a linter\nfoo\n'],
  ['another cop', 'foo # rubocop:disable Style/Other\n'],
])('%s is no suppression', async (_, source) => {
  expect((await findingsIn(source)).map(({ rule }) => rule)).toEqual(['no-foo']);
});

describe('unused-suppression', () => {
  test.each([
    ['foo # rblint:disable no-foo, no-bar\n', 30, 'Disabling `no-bar` silences nothing'],
    ['x # rblint:disable all\n', 20, 'Disabling `all` silences nothing'],
    ['x # rblint:disable no-fo\n', 20, 'no rule `no-fo`. Did you mean `no-foo`?'],
    ['x # rblint:disabel no-foo\n', 3, 'no `rblint:disabel` comment. Did you mean `disable`?'],
    ['x # rblint:disable-line no-foo\n', 3, 'Did you mean `disable`?'],
    ['x # rblint:disable Style/Foo\n', 20, 'Did you mean `no-foo`?'],
    ['foo # rblint:disable no-foo because it is old\n', 29, 'no rule `because`. Put ` -- ` before a reason.'],
    ['x # rblint:disable\n', 3, 'it names no rule'],
    ['# rblint:enable no-foo\n', 17, 'Enabling `no-foo` does nothing'],
  ])('reports %j', async (source, column, message) => {
    expect(await findingsIn(source)).toMatchObject([
      { rule: 'unused-suppression', line: 1, column, message: expect.stringContaining(message) },
    ]);
  });

  test('judges a comment even when its rule is off for the run', async () => {
    const source = 'foo # rblint:disable no-foo\nx # rblint:disable no-foo\nfoo\n';
    expect(await linesIn(source, { ignore: ['no-foo'] })).toEqual(['2 unused-suppression']);
  });

  test('leaves RuboCop’s comments alone', async () => {
    expect(await linesIn('x # rubocop:disable Style/Foo, Nope\n')).toEqual([]);
  });

  test('can itself be silenced', async () => {
    expect(await linesIn('x # rblint:disable no-foo, unused-suppression\n')).toEqual([]);
  });

  test('calls nothing unused in a file that was not fully parsed', async () => {
    expect(await linesIn('x # rblint:disable no-foo\ndef (\n')).toEqual([]);
  });
});
