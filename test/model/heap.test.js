import fc from 'fast-check';
import { LARGE_MAP } from '../../src/model/store/heap-format.ts';
import { HeapReader } from '../../src/model/store/heap-reader.ts';
import { writeHeap } from '../../src/model/store/heap-writer.ts';
import { Heap } from '../../src/model/store/heap.ts';

class Box {
  constructor(label) {
    this.label = label;
  }
}

const describeBox = (object) => (object instanceof Box ? { type: 'Box', fields: object } : undefined);
const readBack = (root, base) => {
  const bytes = new Uint8Array(Buffer.concat(writeHeap(root, describeBox, base)));
  return new HeapReader(new Heap(bytes), { types: { Box: { prototype: Box.prototype } } });
};

const COUNT = LARGE_MAP + 20;
const step = fc.tuple(fc.constantFrom('get', 'get', 'set', 'set', 'push', 'has', 'delete', 'keys'), fc.nat(COUNT + 40));

test.each([
  ['texts', (index) => `näme${index}`],
  ['instances', (index) => new Box(index)],
  ['literals', (index) => ({ label: index })],
])('a large map by %s is like the one that was stored, also once it is changed and stored again', (_, keyOf) => {
  const show = ({ map }) => [...map].map(([key, value]) => [key.label ?? key, value]);
  const act = ({ keys, map }, [action, index]) => {
    const key = keys[index];
    if (action === 'set') map.set(key, [COUNT + index]);
    if (action === 'push') map.get(key)?.push(index);
    return [
      action === 'set' || action === 'push' ? null : action === 'keys' ? [...map.keys()].length : map[action](key),
      map.size,
    ];
  };
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    const keys = Array.from({ length: COUNT + 41 }, (_, index) => keyOf(index));
    const plain = { keys, map: new Map(keys.slice(0, COUNT).map((key, index) => [key, [index]])) };
    const reader = readBack(plain);
    for (const each of steps) expect(act(reader.root, each)).toEqual(act(plain, each));
    const again = readBack(reader.root, reader).root;
    for (const [, index] of steps) expect(act(again, ['get', index])).toEqual(act(plain, ['get', index]));
    expect([show(reader.root), show(again)]).toEqual([show(plain), show(plain)]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
