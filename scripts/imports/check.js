// Checks the imports of the project in the working directory: the layers, and the circles of folders and of files.
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { cruise } from 'dependency-cruiser';

const MAX_CIRCLE = 5;

const { forbidden, options } = createRequire(import.meta.url)('../../.dependency-cruiser.cjs');
const { output } = await cruise(['src', 'rules'], { ...options, ruleSet: { forbidden }, validate: true });
const imports = output.modules.flatMap(({ source, dependencies }) =>
  dependencies.map(({ resolved }) => [source, resolved]),
);
const folderImports = imports.map((pair) => pair.map(folderOf));

const faults = [
  ...output.summary.violations.map(({ rule, from, to }) => `${from} imports ${to} (${rule.name})`),
  ...circlesOf(folderImports).map((folders) => `these folders import each other: ${folders.join(', ')}`),
  ...circlesOf(imports)
    .filter((files) => files.length > MAX_CIRCLE || new Set(files.map(posix.dirname)).size > 1)
    .map((files) => `a circle has at most ${MAX_CIRCLE} files, in one folder: ${files.join(', ')}`),
];
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;

/** A file directly in `src` or `rules` is a part of its own. */
function folderOf(path) {
  return path.split('/').length === 2 ? path : posix.dirname(path);
}

/** The largest groups in which each member leads to every other. */
function circlesOf(edges) {
  const reach = new Map();
  for (const [start] of edges) if (!reach.has(start)) reach.set(start, new Set([start]));
  const next = new Map([...reach.keys()].map((from) => [from, edges.flatMap(([a, b]) => (a === from ? b : []))]));
  for (const reached of reach.values()) for (const each of reached) next.get(each)?.forEach((to) => reached.add(to));
  const groups = [...reach].map(([start, reached]) =>
    [...reached].filter((each) => reach.get(each)?.has(start)).sort(),
  );
  return [...new Map(groups.filter(({ length }) => length > 1).map((group) => [group[0], group])).values()];
}
