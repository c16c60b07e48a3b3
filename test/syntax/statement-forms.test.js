import { readdirSync, readFileSync } from 'node:fs';
import { loadGrammar } from '../../src/syntax/grammar/load-grammar.ts';
import { loadParser } from '../../src/syntax/parser.ts';
import { scanText } from '../../src/syntax/skeleton/scan-text.ts';

const grammar = await loadGrammar();
const skeletonOf = (source) => scanText(source).skeleton;

function expectSameTree(source) {
  const whole = grammar.parse(skeletonOf(source));
  expect(whole).toBeDefined();
  // The second time, every form is known.
  for (let turn = 0; turn < 2; turn++)
    expect(grammar.parseByStatements(skeletonOf(source))?.children).toEqual(whole.children);
}

const scripts = new URL('../../scripts/builtins/', import.meta.url);

test.each(readdirSync(scripts).filter((name) => name.endsWith('.rb')))('%s has the tree of a whole parse', (name) => {
  expectSameTree(readFileSync(new URL(name, scripts), 'utf8'));
});

test.each([
  ['nothing', ''],
  ['no last line break', 'a\nb'],
  ['several statements on a line', 'a; b\nc;\nd\n'],
  ['one form with other names', 'cart.add(item)\nlonger_name.push(x)\n'],
  ['clauses', 'begin\n  a\n  b\nrescue E => e\n  c\nelse\n  d\nensure\n  e\nend\n'],
  ['a clause on the line of a statement', 'if a\n  b; else c\nend\nbegin\n  a; rescue E\n  b\nend\n'],
  ['patterns', 'case a\nin [b]\n  c\nin { d: }\n  e in f\nend\n'],
  ['a body that ends on its last line', 'a do |b|\n  c\n  d end.e\nf\n'],
  ['statements inside an expression', 'a(b, c do\n  d\nend, (\n  e\n  f\n), -> {\n  g\n}).h\n'],
  ['heredocs', 'a(<<~A, <<~B)\n  #{b}\nA\n  c\nB\na("#{b}", "")\n'],
  ['an interpolation of several lines', '"#{\n  a\n  b\n}"\n'],
  ['block-local variables', '->(a; b) {}\n->(a, b) {}\n'],
  ['lines that could go on', 'a\n[b]\n(c)\n-d\n::E\n..f\nreturn\ng\n'],
])('%s', (_, source) => expectSameTree(source));

test('a line that is the subject of a `case` is left to a whole parse', async () => {
  const source = 'case\n  a\nwhen b then c\nend\n';
  expect(grammar.parseByStatements(skeletonOf(source))).toBeUndefined();
  const { root, problems } = (await loadParser()).parse(source);
  expect(problems).toEqual([]);
  expect(root).toEqual(grammar.parse(skeletonOf(source)));
});

test('a broken statement spoils none of the forms that came with it', () => {
  const sound = 'a.b.c.d(1, :e, 2)\n';
  for (let turn = 0; turn < 2; turn++)
    expect(grammar.parseByStatements(skeletonOf(`${sound}a = = 1\n`))).toBeUndefined();
  expectSameTree(sound);
});
