import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decode } from '../../src/workspace/text/decode.ts';

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const JAPANESE = 'class Menu; NAME = "表示ソ\\n"; end\r\n';
const FRENCH = 'class Menu; NAME = "crème"; end\r\n';
const EMOJI = 'class Menu; NAME = "🍰é"; end';

const SAVED = [
  ['UTF-8', EMOJI, 'utf8'],
  ['UTF-8 with a BOM', EMOJI, 'utf8', { addBOM: true }],
  ['UTF-16LE with a BOM', EMOJI, 'utf16-le', { addBOM: true }],
  ['UTF-16BE with a BOM', EMOJI, 'utf16-be', { addBOM: true }],
  ['UTF-16LE', FRENCH, 'utf16-le'],
  ['UTF-16BE', FRENCH, 'utf16-be'],
  ['UTF-16 that declares UTF-8', `# encoding: utf-8\n${EMOJI}`, 'utf16-le', { addBOM: true }],
  ['Shift_JIS', `# encoding: Shift_JIS\n${JAPANESE}`, 'shift_jis'],
  ['CP932 after a shebang', `#!/usr/bin/ruby\r\n# -*- coding: cp932-dos -*-\r\n${JAPANESE}`, 'shift_jis'],
  ['EUC-JP', `# vim: fileencoding=euc-jp\n${JAPANESE}`, 'euc-jp'],
  ['ISO-8859-1', `# coding: ISO-8859-1\n${FRENCH}`, 'latin1'],
  ['undeclared Latin-1', FRENCH, 'latin1'],
  ['UTF-8 declared as binary', `# encoding: ascii-8bit\n${EMOJI}`, 'utf8'],
  ['UTF-8 whose comment comes too late', `\n# encoding: euc-jp\n${EMOJI}`, 'utf8'],
];

describe.each(SAVED)('%s', (_, text, encoding, options) => {
  const bytes = iconv.encode(text, encoding, options);

  test('is read', () => {
    expect(decode(bytes).text).toBe(text);
  });

  test('is edited in its own encoding', () => {
    const start = text.lastIndexOf('end');
    const edited = decode(bytes).withEdits([{ start, end: start + 3, text: 'freeze; end' }]);
    expect(edited).toEqual(iconv.encode(`${text.slice(0, start)}freeze; ${text.slice(start)}`, encoding, options));
  });
});

test('a stray Latin-1 byte leaves the UTF-8 around it whole, also through an edit', () => {
  const file = decode(bytesOf('# é caf', [0xe9], ' 🍰\nA'));
  expect(file.text).toBe('# é café 🍰\nA');
  expect(file.withEdits([{ start: 0, end: file.text.length, text: `  ${file.text}B` }])).toEqual(
    bytesOf('  # é caf', [0xe9], ' 🍰\nAB'),
  );
});

test('an edit keeps Shift_JIS bytes that do not survive decoding and encoding', () => {
  const [head, twin] = ['# encoding: sjis\n', [0x87, 0x90]];
  const file = decode(bytesOf(head, '"', twin, '"'));
  const edit = { start: head.length, end: file.text.length, text: `  ${file.text.slice(head.length)}` };
  expect(file.withEdits([edit])).toEqual(bytesOf(head, '  "', twin, '"'));
});

test('an edit that the encoding cannot hold is refused', () => {
  const file = decode(iconv.encode(`# encoding: sjis\n${JAPANESE}`, 'shift_jis'));
  expect(() => file.withEdits([{ start: 0, end: 0, text: '🍰' }])).toThrow('cannot be written in its encoding');
});

test('an insertion changes no other byte, whatever the file holds', () => {
  const header = fc.constantFrom('#\n', '# coding: sjis\n', '# coding: euc-jp\n', '# coding: gbk\n');
  const body = fc.uint8Array({ min: 10, maxLength: 40, size: 'max' });
  const property = fc.property(header, body, fc.nat(), (header, body, seed) => {
    const file = decode(bytesOf(header, body));
    const start = seed % (file.text.length + 1);
    const edited = file.withEdits([{ start, end: start, text: '\t' }]);
    expect(edited.filter((byte) => byte !== 9)).toEqual(file.bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['an empty file', ''],
  ['a NUL in a string', 'SEPARATOR = "\0" # between the fields\n'],
  ['data after __END__', `puts DATA.read\n__END__\n${'\0\x01\x02'.repeat(50)}`],
])('%s is text', (_, text) => {
  expect(decode(Buffer.from(text)).text).toBe(text);
});

test.each([
  [bytesOf([0x89], 'PNG\r\n\x1a\n\0\0\0\rIHDR'), 'it is a binary file'],
  [Buffer.from('# A cart\rclass Cart\rend\r'), 'its lines end in CR alone'],
  [Buffer.alloc(100), 'it is a binary file'],
  [iconv.encode(FRENCH, 'utf32-le', { addBOM: true }), 'it is UTF-32; save it as UTF-8'],
])('what Ruby could not read is refused (%#)', (bytes, cause) => {
  expect(() => decode(bytes)).toThrow(cause);
});
