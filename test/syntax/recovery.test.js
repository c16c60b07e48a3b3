import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { nodesOf, outline, parser } from './parse.js';

const regions = (source) =>
  parser.parse(source).problems.map(({ start, end, message }) => [source.slice(start, end), message]);

const UNKNOWN = 'its syntax is invalid, or unknown to rblint';

test.each([
  ['x = 1 1', UNKNOWN],
  ['x =', UNKNOWN],
  ['chain.', UNKNOWN],
  ['call(1,', '`(` has no closing `)`'],
  ['x = 1]', '`]` has nothing to close'],
  ['if ready\n      go', '`if` has no closing `end`'],
  ['each { |x|\n      x', '`{` has no closing `}`'],
  ['each |x|\n      x\n    end', '`end` has nothing to close'],
  ['puts "open', 'a string has no closing `"`'],
  ['x = <<~TEXT\n      class Ghost; end', 'the heredoc `<<~TEXT` has no terminator'],
  ['x = @', '`@` is out of place'],
  ['<<<<<<< ours\n    1\n||||||| base\n    2\n=======\n    3\n>>>>>>> theirs', 'it holds an unresolved merge conflict'],
])('only %j is lost', (mistake, message) => {
  const indentation = mistake.startsWith('<') ? '' : '    ';
  const unix = `class A\n  def a\n${indentation}${mistake}\n  end\n\n  def b\n    "text"\n  end\nend\ndef c; end\n`;
  for (const newline of ['\n', '\r\n']) {
    const source = unix.replaceAll('\n', newline);
    expect(regions(source)).toEqual([[mistake.replaceAll('\n', newline), message]]);
    expect(outline(source)).toEqual(['A', 'A > a', 'A > b', 'c']);
  }
});

test('each mistake gets a region of its own', () => {
  const source = 'class A\n  def a(\n  end\n  def b; end\n  X = 1 1\nend\n';
  expect(regions(source).map(([region]) => region)).toEqual(['def a(\n  end', 'X = 1 1']);
  expect(outline(source)).toEqual(['A', 'A > b']);
});

test('a keyword out of place is not taken for a name', () => {
  expect(regions('then\n')).toEqual([['then', UNKNOWN]]);
});

test('a broken header takes its body with it', () => {
  expect(outline('module M\n  class lower\n    def a; end\n  end\n  def b; end\nend\n')).toEqual(['M', 'M > b']);
});

test('indentation does not matter while every `end` has its keyword', () => {
  const source = 'module M\nclass A\ndef a\n1 1\nend\ndef b; end\nend\nend\n';
  expect(regions(source)).toEqual([['1 1', UNKNOWN]]);
  expect(outline(source)).toEqual(['M', 'M > A', 'M > A > a', 'M > A > b']);
});

test.each([
  'def first; end\nx = <<A\ndef a; end\n',
  'def first; end\nclass A\ndef a; end\ndef b; end\n',
  'def first; end\nmodule M\n  class A\ndef a\n  if x\nend\ndef b; end\ndef c; end\n  end\nend\n',
])('a body that is not indented is never taken for the top level: %j', (source) => {
  expect(outline(source).filter((path) => !path.includes('>'))).toEqual(['first']);
});

test('a conflict over a header leaves the body in its method', () => {
  const source = 'class A\n<<<<<<< a\n  def a(x)\n=======\n  def a(y)\n>>>>>>> b\n    1\n  end\n  def b; end\nend\n';
  expect(regions(source)).toHaveLength(1);
  expect(outline(source)).toEqual(['A', 'A > a', 'A > b']);
});

test('conflict markers in a heredoc are text', () => {
  expect(regions('x = <<A\n<<<<<<< a\n=======\n>>>>>>> b\nA\n')).toEqual([]);
});

test('a block comment that never ends is a problem', () => {
  expect(regions('def a; end\n=begin\ndef b; end\n')).toEqual([
    ['=begin\ndef b; end', '`=begin` has no closing `=end`'],
  ]);
});

test('comments in a region are still listed', () => {
  const source = '# before\nx = 1 1 # inside\n';
  expect(parser.parse(source).comments.map(({ start, end }) => source.slice(start, end))).toEqual([
    '# before',
    '# inside',
  ]);
});

test('a parse that stops at an error does not affect the next', () => {
  expect(regions('=> = , '.repeat(500))).not.toEqual([]);
  expect(outline('class A; end')).toEqual(['A']);
});

test('however a file is mangled, all spans lie within it and regions are in order', () => {
  const sample = readFileSync(new URL('sample.rb', import.meta.url), 'utf8');
  const insertion = fc.constantFrom(
    '',
    '\n',
    '"',
    '#{',
    '<<A',
    '\\',
    'end',
    'def ',
    '(',
    '}',
    '|',
    '->',
    '%',
    '?',
    ':',
    '\ud800',
  );
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(40), insertion);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
      const source = edits.reduce(
        (text, [at, length, added]) => text.slice(0, at) + added + text.slice(at + length),
        sample,
      );
      const { root, comments, problems } = parser.parse(source);
      const spans = [...nodesOf(root), ...comments, ...problems];
      expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= source.length))).toEqual([]);
      expect(problems.filter(({ start }, index) => start < problems[index - 1]?.end)).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});
