import { extractFacts } from '../../src/syntax/extract-facts.ts';
import { loadParser } from '../../src/syntax/parser.ts';
import { fromRows, toRows } from '../../src/workspace/extraction/uses-rows.ts';

test('uses come back from their rows as they were', async () => {
  const source = `class Crate < Box
  def pack(*items)
    seal; self.label = 1; @lid.close(*items); ::Tape::Roll.cut 2; (Tape).peel; Tape ::
      Roll.cut; "text".upcase; send(:weigh, 3); respond_to?(:ship); Box.new.open
  end
end`;
  const { uses } = extractFacts(await loadParser(), source);
  const rows = JSON.parse(JSON.stringify(toRows(uses)));
  expect(rows.otherCalls.length).toBeGreaterThan(0);
  expect(rows.otherCalls.length).toBeLessThan(uses.calls.length);
  expect(fromRows(rows)).toEqual(uses);
});
