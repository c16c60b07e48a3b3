import { nodesOf, outline, parser, textsOf } from './parse.js';

describe('valid Ruby leaves what follows it in place', () => {
  test.each([
    'NAMES = { :$: => 1, :$" => 2, :$; => 3 }',
    "name == :$'",
    'x = [:日本, :a=, :[]=, :!@, :`, :a?, :@@b]',
    '{ :a=>1 }; :a==b',
    '{ def: 1, defined?: 2, class: 3, end: 4, if: 5, "a b": 6 }',
    'a.class.end.if; a&.def; a::begin',
    '->(value; scratch) { }; ->(;a) { }',
    '-> x: { }; -> a, b = 1 do end',
    'items = []; item = 1; items <<item',
    'a = 4; a /2',
    'a = 4; a %2; a ?1:2',
    'a, b = 1, 2; a /b',
    'each { |a, (b, c), d: 1| a /2; c /2; d /2 }',
    'each { _1 /2 }',
    'for a in b do a /2 end',
    'begin; rescue => e; e /2; end',
    'case x\nin [a, {b:}] then a /2 + b\nin c:\n  c /2\nend',
    'split /end/',
    'x = %=end=; y = % end ; z = %w[end (]',
    'x = ?" ; y = ?\\C-a; z = ?#',
    'b = 1; a ? b:c; a ? "b":"c"; a ? :b : :c',
    '1if a',
    'while a do b end; until a\n  b do end\nend',
    'each { next if a }',
    'a\n  || b\n  && c',
    'a\n  # comment\n  .b\n  &.c',
    'alias end def; alias $new $old; alias :a :b; undef if, +, a=',
    'case a;\n;when 1 then 2;end',
    'x = <<""\ntext\n\n',
    'x = <<終\n別\nend\n終',
    `x = <<${'A'.repeat(300)}\nend\n${'A'.repeat(300)}`,
    'x = <<A\nA \n A\n#{1}A\nend\nA',
    'x = <<A\n\\\nA\nend\nA',
    'x = <<A\n#{<<B}\nA\nB\nend\nA',
    "x = [<<A, <<-'B']\nB\nA\n#{\n  B",
    'x = <<A + "one\nend\nA\ntwo"',
    '=begin\na =end\n=endless\nend\n=end',
    'x =begin\n  1\nend',
    'x = __END__\n  __END__',
  ])('%j', (code) => {
    for (const newline of ['\n', '\r\n']) {
      const source = `module Outer\n${code}\ndef inside; end\nend\ndef after; end\n`.replaceAll('\n', newline);
      expect(parser.parse(source).problems).toEqual([]);
      expect(outline(source)).toEqual(['Outer', 'Outer > inside', 'after']);
    }
  });
});

test.each([
  ['def ring = puts "ding"', 'ring'],
  ['def ring(a) = raise Error, a rescue 1', 'ring'],
  ['private def ring = a if b', 'ring'],
  ['def ring() =\n  1', 'ring'],
  ['def self(token) token end', 'self'],
  ['def self.end; end', 'end'],
  ['def (a.b).c; end', 'c'],
  ['def nil.c; end', 'c'],
  ['def !@; end', '!@'],
  ['def `(command); end', '`'],
  ['def /(other) end', '/'],
  ['def a=(value) end', 'a='],
  ['def a key:\n  key /2\nend', 'a'],
  ['def a *\n  1\nend', 'a'],
  ['def a(&)\n  b 1, &\nend', 'a'],
  ['def a\n  ::B.c\nend', 'a'],
  ['def a\n  return(b if c)\nend', 'a'],
])('%j defines %s', (code, name) => {
  const source = `class A\n${code}\ndef other; end\nend`;
  expect(parser.parse(source).problems).toEqual([]);
  expect(outline(source)).toEqual(['A', `A > ${name}`, 'A > other']);
});

test('a name is a constant when it starts with a capital of any script', () => {
  const source = 'module Ĝardeno::Été; Überhang = ǅ + 𝐀b + über + 日本; end';
  expect(textsOf('constant', source)).toEqual(['Ĝardeno', 'Été', 'Überhang', 'ǅ', '𝐀b']);
  expect(textsOf('identifier', source)).toEqual(['über', '日本']);
});

test.each(['-1', '*b', '&b', '[1]', '<<b', '/b/ 1', '**b'])('in `a %s`, a local variable is no call', (rest) => {
  expect(textsOf('call', `a = 1\na ${rest}`)).toEqual([]);
});

test.each(['-1', '+1', '*b', '&b', '[1]', '/b/', '::B'])('in `a %s`, any other name is a call', (rest) => {
  expect(textsOf('call', `a ${rest}`)).toEqual([`a ${rest}`]);
});

test('a local variable does not reach into a method, or out of a block', () => {
  expect(textsOf('call', 'a = 1\ndef m\n  a -1\nend')).toEqual(['a -1']);
  expect(textsOf('call', '-> { a = 1 }\na -1')).toEqual(['a -1']);
});

test('braces around a match are a block', () => {
  expect(textsOf('block', 'check { value => { name: } }')).toEqual(['{ value => { name: } }']);
});

test("a lambda's block-local variables are no parameters", () => {
  const { children } = nodesOf(parser.parse('->(a; b, c) { }').root).find(({ type }) => type === 'lambda_parameters');
  expect(children.map(({ field }) => field)).toEqual([undefined, 'locals', 'locals']);
});

test("a heredoc's body belongs to its opener, wherever its lines are", () => {
  const source = 'each { run(<<~A) }\n  #{First} #{<<B}\n#{Second}\nB\nA\nThird';
  const block = nodesOf(parser.parse(source).root).find(({ type }) => type === 'block');
  const constants = nodesOf(block).filter(({ type }) => type === 'constant');
  expect(constants.map(({ start, end }) => source.slice(start, end))).toEqual(['First', 'Second']);
  expect(textsOf('heredoc_beginning', source)).toEqual(['<<~A', '<<B']);
  expect(textsOf('heredoc_body', source)).toEqual(['\n  #{First} #{<<B}\n#{Second}\nB\nA', '\n#{Second}\nB']);
});

test('the parts of literals keep their places', () => {
  const source = `"😀 a\\x41#{b}#@c"; 'd\\'e'; %w[f g\\ h]; /i/mx; %s(j)`;
  expect(textsOf('string_content', source)).toEqual(['😀 a', "d\\'e", 'f', 'g\\ h', 'i', 'j']);
  expect(textsOf('escape_sequence', source)).toEqual(['\\x41']);
  expect(textsOf('interpolation', source)).toEqual(['#{b}', '#@c']);
  expect(textsOf('regex', source)).toEqual(['/i/mx']);
});

test('comments are listed, and nothing else is taken for one', () => {
  const source = 'a # one\r\n"# no" + ?# + <<A # two\n# no\nA\n=begin\nthree\n=end\n__END__\n# no';
  const comments = parser.parse(source).comments.map(({ start, end }) => source.slice(start, end));
  expect(comments).toEqual(['# one', '# two', '=begin\nthree\n=end']);
});

test.each(['', '\n', '# comment', '__END__\nclass A', '\x04class A'])('%j holds no code', (source) => {
  expect(parser.parse(source)).toMatchObject({ root: { type: 'program', children: [] }, problems: [] });
});

test('a long table loses numbers, and nothing else', () => {
  const source = `TABLE = [${'1, nil, -2,\n'.repeat(5000)} Middle, ${'3, '.repeat(5000)} 4 + Last]`;
  expect(textsOf('constant', source)).toEqual(['TABLE', 'Middle', 'Last']);
  expect(textsOf('integer', source).length).toBeLessThan(600);
});
