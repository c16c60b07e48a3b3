import { readdirSync, readFileSync } from 'node:fs';
import { Parser } from 'web-tree-sitter';
import { loadGrammar, loadRuntime } from '../../src/syntax/grammar/load-grammar.ts';
import { scanText } from '../../src/syntax/skeleton/scan-text.ts';

// The tree is read from tree-sitter's private memory layout. These tests are what shows that an upgrade keeps it.

const { language } = await loadRuntime();
const grammar = await loadGrammar();
const parser = new Parser().setLanguage(language);

const scripts = new URL('../../scripts/builtins/', import.meta.url);
const files = [
  new URL('sample.rb', import.meta.url),
  ...readdirSync(scripts)
    .filter((name) => name.endsWith('.rb'))
    .map((name) => new URL(name, scripts)),
];

function throughCursor(cursor, skeleton) {
  const node = {
    type: cursor.nodeType,
    field: cursor.currentFieldName ?? undefined,
    start: skeleton.startOf(cursor.startIndex),
    end: skeleton.endOf(cursor.endIndex - 1),
    children: [],
  };
  if (!cursor.gotoFirstChild()) return node;
  do {
    if (cursor.nodeIsNamed || cursor.currentFieldName) node.children.push(throughCursor(cursor, skeleton));
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}

function withTree(source, use) {
  const { skeleton } = scanText(source);
  // The cursor knows nothing of these.
  skeleton.heredocBodies.clear();
  skeleton.lambdaLocals.clear();
  const tree = parser.parse(skeleton.toString());
  try {
    use(tree, skeleton);
  } finally {
    tree.delete();
  }
}

test.each(files.map((file) => [file.pathname.split('/').at(-1), file]))(
  '%s reads as the public cursor has it',
  (_, file) => {
    withTree(readFileSync(file, 'utf8'), (tree, skeleton) => {
      const cursor = tree.walk();
      const expected = throughCursor(cursor, skeleton);
      cursor.delete();
      expect(expected.children).not.toEqual([]);
      expect(grammar.parse(skeleton)).toEqual(expected);
    });
  },
);

test.each(['a = = 1', 'a ? b'])('the error in %j is seen', (source) => {
  withTree(source, (tree, skeleton) => {
    expect(tree.rootNode.hasError).toBe(true);
    expect(grammar.parse(skeleton)).toBeUndefined();
  });
});

test('the packages whose layout is read are pinned', () => {
  const { devDependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  for (const name of ['web-tree-sitter', 'tree-sitter-ruby']) expect(devDependencies[name]).toMatch(/^\d+\.\d+\.\d+$/);
});
