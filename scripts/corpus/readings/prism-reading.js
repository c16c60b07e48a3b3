import * as prism from '@ruby/prism';

const parse = await prism.loadPrism();

const ASSIGNMENTS = /^Constant(?:Path)?(?:Write|OrWrite|Target)Node$/;
const UPDATES = /^Constant(?:AndWrite|OperatorWrite)Node$/;

/** What Prism finds in a text, in the terms of `ourReading`. Undefined when it rejects the text. */
export function prismReading(text) {
  const bytes = Buffer.from(text);
  const { value: root, errors } = parse(bytes, { partial_script: true });
  if (errors.length > 0) return undefined;
  const offsets = bytes.length === text.length ? undefined : characterOffsets(bytes);
  const offset = (byte) => offsets?.[byte] ?? byte;
  const startOf = ({ startOffset }) => offset(startOffset);
  const endOf = ({ startOffset, length }) => offset(startOffset + length);
  const reading = { definitions: [], references: [], calls: [] };

  const pending = [[root, 'top']];
  while (pending.length > 0) {
    const [node, owner] = pending.pop();
    const kind = node.constructor.name;
    const start = startOf(node.location);
    const visit = (child, inside = owner) => child && pending.push([child, inside]);
    const define = (what, name) => reading.definitions.push(`${start} ${what} to ${endOf(name)} in ${owner}`);

    if (kind === 'ClassNode' || kind === 'ModuleNode') {
      define(kind === 'ClassNode' ? 'class' : 'module', node.constantPath.location);
      visit(node.constantPath.parent);
      visit(node.superclass);
      visit(node.body, start);
    } else if (kind === 'DefNode') {
      define('def', node.nameLoc);
      visit(node.receiver);
      visit(node.parameters, start);
      visit(node.body, start);
    } else if (ASSIGNMENTS.test(kind)) {
      define('assignment', node.target?.location ?? node.nameLoc ?? node.location);
      visit((node.target ?? node).parent);
      visit(node.value);
    } else if (UPDATES.test(kind)) {
      reading.references.push(`${start} to ${endOf(node.nameLoc)}`);
      visit(node.value);
    } else if (kind === 'ConstantReadNode' || kind === 'ConstantPathNode') {
      let base = node;
      while (base instanceof prism.ConstantPathNode) base = base.parent;
      const end = endOf(node.location) - (text[endOf(node.location) - 1] === ':' ? 1 : 0);
      if (base && !(base instanceof prism.ConstantReadNode)) visit(base);
      else reading.references.push(`${start} to ${end}`);
    } else {
      if (kind === 'CallNode' && isNamedCall(node, text, startOf)) {
        const hasBlock = node.block instanceof prism.BlockNode;
        const count = node.arguments_?.arguments_.length ?? 0;
        if (count > 0 || hasBlock)
          reading.calls.push(`${startOf(node.messageLoc)} with ${count}${hasBlock ? ' and a block' : ''}`);
      }
      for (const child of node.compactChildNodes()) visit(child);
    }
  }
  return reading;
}

function isNamedCall(node, text, startOf) {
  if (!node.messageLoc || node.isAttributeWrite()) return false;
  return /[A-Za-z_\x80-\uffff]/.test(text[startOf(node.messageLoc)]) && node.name !== '!';
}

/** From offsets in UTF-8 to offsets in UTF-16. */
function characterOffsets(bytes) {
  const offsets = new Int32Array(bytes.length + 1);
  bytes.forEach((byte, at) => {
    offsets[at + 1] = offsets[at] + (byte >= 0xf0 ? 2 : (byte & 0xc0) === 0x80 ? 0 : 1);
  });
  return offsets;
}
