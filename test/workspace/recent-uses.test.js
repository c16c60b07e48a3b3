import { hashOfName } from '../../src/facts/name-hash.ts';
import { hashesGained, holdsHash, nameTableOf } from '../../src/workspace/extraction/name-table.ts';
import { RecentUses } from '../../src/workspace/extraction/recent-uses.ts';
import { toRows } from '../../src/workspace/extraction/uses-rows.ts';

test('uses are unpacked once while in use, and let go after many others', () => {
  const recent = new RecentUses();
  const reference = { path: 'É'.repeat(500_000), scope: 0, start: 0, end: 1 };
  const packed = Buffer.from(JSON.stringify(toRows({ references: [reference], calls: [], untypedCalls: [] })));
  const loads = [];
  const get = (path) => recent.get(path, () => (loads.push(path), packed));

  const [often, once] = [get('often'), get('once')];
  for (let index = 0; index < 40; index++) {
    get(`other${index}`);
    expect(get('often')).toBe(often);
  }
  expect(get('once')).toEqual(once);
  expect(once.references).toEqual([reference]);
  expect(loads.filter((path) => !path.startsWith('other'))).toEqual(['often', 'once', 'once']);
});

test('a name is found in the table of some uses, also at the end of a path', () => {
  const table = nameTableOf({ names: ['größe', 'sizes'], members: [{ path: 'Shop::Cart' }] });
  const holds = (name) => holdsHash(table, hashOfName(name));
  expect(['größe', 'size', 'Cart', 'Shop', 'names'].map(holds)).toEqual([true, false, true, false, false]);
  expect(hashesGained(nameTableOf(['sizes', 'total']), table)).toEqual([hashOfName('total')]);
});
