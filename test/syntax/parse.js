import { loadParser } from '../../src/syntax/parser.ts';

export const parser = await loadParser();

/** Every node of a tree, in source order. */
export function nodesOf(root) {
  const nodes = [];
  const pending = [root];
  while (pending.length > 0) {
    const node = pending.pop();
    nodes.push(node);
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return nodes;
}

/** The text of each node of that type, in a source that must have no problem. */
export function textsOf(type, source) {
  const { root, problems } = parser.parse(source);
  expect(problems).toEqual([]);
  return nodesOf(root)
    .filter((node) => node.type === type)
    .map(({ start, end }) => source.slice(start, end));
}

/** The classes, modules and methods, each as the path of names that leads to it. */
export function outline(source) {
  const walk = (node, outer) => {
    const name = /^(?:class|module|(?:singleton_)?method)$/.test(node.type) && node.children.find(isName);
    const path = name ? [...outer, source.slice(name.start, name.end)] : outer;
    return [...(name ? [path.join(' > ')] : []), ...node.children.flatMap((child) => walk(child, path))];
  };
  return walk(parser.parse(source).root, []);
}

const isName = ({ field }) => field === 'name';
