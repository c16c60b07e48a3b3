import { RecentUses } from '../../src/workspace/extraction/recent-uses.ts';

test('uses are unpacked once while in use, and let go after many others', () => {
  const recent = new RecentUses();
  const packed = Buffer.from(JSON.stringify({ name: 'é'.repeat(500_000) }));
  const loads = [];
  const get = (path) => recent.get(path, () => (loads.push(path), packed));

  const [often, once] = [get('often'), get('once')];
  for (let index = 0; index < 40; index++) {
    get(`other${index}`);
    expect(get('often')).toBe(often);
  }
  expect(get('once')).toEqual(once);
  expect(once.name[0]).toBe('é');
  expect(loads.filter((path) => !path.startsWith('other'))).toEqual(['often', 'once', 'once']);
});
