import { unifiedDiff } from '../../src/report/unified-diff.ts';
import { Sandbox } from '../support/sandbox.js';

const FILLER = 'x\n'.repeat(20);
const LONG = Array.from({ length: 20_000 }, (_, index) => `line ${index}\n`).join('');
const INDENTED = LONG.replaceAll('line', '  line');

test.each([
  ['changes far apart', 'a.rb', `a\n${FILLER}b\n`, `A\n${FILLER}b\nc\n`],
  ['a long stretch indented', 'a.rb', `${FILLER}${LONG}${FILLER}`, `${FILLER}a\n${INDENTED}b\n${FILLER}`],
  ['a long stretch added to its like', 'a.rb', FILLER, FILLER.repeat(100)],
  ['a long file indented, with no final newline', 'a.rb', `${LONG}end`, `${INDENTED}  end\nend`],
  ['CRLF', 'a.rb', 'a\r\nb\r\n', 'a\r\nB\r\nc\r\n'],
  ['no final newline', 'a.rb', 'a\nb', 'a\nb\nc'],
  ['a BOM', 'a.rb', '\uFEFFa\n', '\uFEFFb\n'],
  ['an emptied file', 'a.rb', 'a\n', ''],
  ['Latin-1', 'a.rb', Buffer.from('\xe9\x85\na\n', 'latin1'), Buffer.from('\xe9\x85\nb\n', 'latin1')],
  ['UTF-16', 'a.rb', Buffer.from('\uFEFFa\nb\n', 'utf16le'), Buffer.from('\uFEFFa\nc\n', 'utf16le')],
  ['a space and an accent in the name', 'mon café/a b.rb', 'a\n', 'b\n'],
  ['a quote and a tab in the name', 'a"\tb.rb', 'a\n', 'b\n'],
])('git applies a diff with %s', (_, name, before, after) => {
  const sandbox = new Sandbox({ [`app/${name}`]: before }).commitAll();
  sandbox.must('git', ['apply'], { cwd: 'app', input: unifiedDiff(name, Buffer.from(before), Buffer.from(after)) });
  expect(sandbox.read(`app/${name}`, 'hex')).toBe(Buffer.from(after).toString('hex'));
});
