import { MAX_INTERPOLATIONS, MAX_NESTING, MAX_TOKENS } from '../../src/syntax/tree/limits.ts';
import { LimitError } from '../../src/syntax/tree/syntax-node.ts';
import { nodesOf, outline, parser } from './parse.js';

const count = (type, source) => nodesOf(parser.parse(source).root).filter((node) => node.type === type).length;

test.each([
  ['module', 'module A\n', 'end\n', MAX_NESTING],
  ['do_block', 'each do\n', 'end\n', MAX_NESTING],
  ['array', '[', ']', MAX_NESTING],
  ['interpolation', '"#{', '}"', MAX_INTERPOLATIONS],
])('a %s nests up to its limit, and is refused past it', (type, opener, closer, limit) => {
  const nested = (levels) => opener.repeat(levels) + closer.repeat(levels);
  expect(count(type, nested(limit))).toBe(limit);
  expect(() => parser.parse(nested(limit + 1))).toThrow(LimitError);
  expect(() => parser.parse(nested(100_000))).toThrow(`the limit of ${limit} levels`);
});

test.each([
  ['call', 'a', '.b', ''],
  ['binary', 'a', ' ** b', ''],
  ['elsif', 'if a\n', 'elsif b\n', 'end'],
])('a chain of 100,000 of %s has no limit', (type, first, link, last) => {
  expect(count(type, first + link.repeat(100_000) + last)).toBe(100_000);
});

test('too many tokens are refused, and the next file is read', () => {
  expect(() => parser.parse('a\n'.repeat(MAX_TOKENS + 1))).toThrow('the limit of 1.5 million tokens');
  expect(outline('class A; end')).toEqual(['A']);
});

test('a file of nothing but mistakes is covered by a bounded number of regions', () => {
  const source = '1 1\n'.repeat(2000);
  const { problems, root } = parser.parse(source);
  expect(problems.length).toBeLessThan(600);
  expect(root.children).toEqual([]);
  expect(problems.at(-1).end).toBe(source.length - 1);
});

test.each([
  ['statements', 'x = = 1\n'.repeat(25_000), 'more than 100 syntax errors'],
  ['statements of one class', `class A\n${'  x = = 1\n'.repeat(101)}end\n`, 'more than 100 syntax errors'],
  ['merge conflicts', '<<<<<<< a\nx\n=======\ny\n>>>>>>> b\n'.repeat(101), 'merge conflict'],
])('a file with too many broken %s is one problem', (_, text, words) => {
  expect(parser.parse(text).problems).toEqual([
    { start: 0, end: text.length - 1, message: expect.stringContaining(words) },
  ]);
});

test('a long file loses only its broken statements', () => {
  const text = `class A\n${`${'  x = 1\n'.repeat(4000)}  x = = 1\n`.repeat(2)}end\n`;
  expect(parser.parse(text).problems.map(({ start, end }) => text.slice(start, end))).toEqual(['x = = 1', 'x = = 1']);
});
