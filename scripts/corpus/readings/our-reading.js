import { importSource } from '../import-source.js';

const { loadParser, extractFacts, childAt } = await importSource(`
  export { loadParser } from './src/syntax/parser.ts';
  export { extractFacts } from './src/syntax/extract-facts.ts';
  export { childAt } from './src/syntax/tree/syntax-node.ts';
`);
const parser = await loadParser();

const OWNERS = new Set(['class', 'module', 'def']);

/**
 * What rblint finds in a text. Each item is a string that starts with its offset. Definitions and references come from
 * the facts; calls come from the tree, since the facts keep only some.
 */
export function ourReading(text) {
  const parsed = parser.parse(text);
  const { outline, uses } = extractFacts({ parse: () => parsed }, text);
  const scopes = new Map([...outline.statements, ...outline.scopes, ...uses.scopes].map((fact) => [fact.id, fact]));
  const ownerOf = ({ scope: id }) => {
    if (id === outline.top.id) return 'top';
    const scope = scopes.get(id);
    return OWNERS.has(scope.is) ? scope.start : ownerOf(scope);
  };
  return {
    problems: uses.problems,
    definitions: outline.statements
      .filter(({ is }) => OWNERS.has(is) || is === 'assignment')
      .map((fact) => `${fact.start} ${fact.is} to ${fact.end} in ${ownerOf(fact)}`),
    references: uses.references.map(({ start, end }) => `${start} to ${end}`),
    calls: callsIn(parsed.root, text),
  };
}

function callsIn(root, text) {
  const calls = [];
  const pending = [root];
  while (pending.length > 0) {
    const node = pending.pop();
    for (const child of node.children) pending.push(child);
    const method = node.type === 'call' && childAt(node, 'method');
    if (!method || method.type === 'super' || !/[A-Za-z_\x80-\uffff]/.test(text[method.start])) continue;
    const types = childAt(node, 'arguments')?.children.map(({ type }) => type) ?? [];
    const positional = types.filter((type) => !/^(?:pair|hash_splat_argument|block_argument)$/.test(type));
    const count = positional.length + (types.includes('pair') || types.includes('hash_splat_argument') ? 1 : 0);
    const hasBlock = childAt(node, 'block') !== undefined;
    if (count > 0 || hasBlock) calls.push(`${method.start} with ${count}${hasBlock ? ' and a block' : ''}`);
  }
  return calls;
}
