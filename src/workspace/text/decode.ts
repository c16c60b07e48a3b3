import { isUtf8 } from 'node:buffer';
import { RefusedFileError } from '../disk/errors.ts';
import type { DecodedFile, TextEdit } from '../types/workspace.ts';
import { detectEncoding } from './encoding.ts';

/** @throws RefusedFileError when the bytes are not text that Ruby could read. */
export function decode(content: Uint8Array): DecodedFile {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const { label, bomLength } = detectEncoding(bytes);
  const body = bytes.subarray(bomLength);
  const text = decodeBody(body, label);
  if (!text.includes('\n') && /\r[^\r]/.test(text)) {
    throw new RefusedFileError('its lines end in CR alone, which Ruby reads as one line; save it with LF');
  }
  return {
    bytes: content,
    text,
    withEdits: (edits) => Buffer.concat([bytes.subarray(0, bomLength), ...splice(body, label, text, edits)]),
  };
}

function decodeBody(body: Buffer, label: string): string {
  if (label !== 'utf-8') return new TextDecoder(label, { ignoreBOM: true }).decode(body);
  if (isUtf8(body)) return body.toString();
  return body.toString('latin1').replace(UTF8_SEQUENCE, (sequence) => Buffer.from(sequence, 'latin1').toString());
}

/** One well-formed character beyond ASCII, in bytes read as Latin-1. Other high bytes stay Latin-1. */
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/g;

/** Decoding and encoding again does not always give the same bytes, so only new characters are ever encoded. */
function* splice(body: Buffer, label: string, text: string, edits: readonly TextEdit[]): Iterable<Uint8Array> {
  const offsets = byteOffsets(body, label, text);
  const original = (start: number, end: number): Buffer => body.subarray(offsets[start], offsets[end]);
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < position || edit.end < edit.start || edit.end > text.length) {
      throw new RangeError('Edits overlap or lie outside the text');
    }
    yield original(position, edit.start);
    let searchFrom = edit.start;
    for (const [piece, isAscii] of edit.text.matchAll(/([ -~\t\r\n]+)|[^]/gu)) {
      // A character that the edit only moves keeps its bytes.
      const moved = isAscii ? -1 : text.indexOf(piece, searchFrom);
      if (moved >= 0 && moved < edit.end) {
        searchFrom = moved + piece.length;
        yield original(moved, searchFrom);
      } else if (isAscii || label.startsWith('utf-')) {
        yield encodeUnicode(piece, label);
      } else {
        const elsewhere = text.indexOf(piece);
        if (elsewhere < 0) throw new RefusedFileError(`"${piece}" cannot be written in its encoding, ${label}`);
        yield original(elsewhere, elsewhere + piece.length);
      }
    }
    position = edit.end;
  }
  yield original(position, text.length);
}

function encodeUnicode(text: string, label: string): Buffer {
  if (label === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  return Buffer.from(text, label === 'utf-16le' ? 'utf16le' : 'utf8');
}

/** Where each code unit of the text starts in the body, and where the last one ends. */
function byteOffsets(body: Buffer, label: string, text: string): Uint32Array {
  const offsets = new Uint32Array(text.length + 1);
  if (label.startsWith('utf-16')) {
    offsets.forEach((_, index) => (offsets[index] = index * 2));
  } else if (label === 'utf-8') {
    let [unit, byte] = [0, 0];
    for (const character of text) {
      const length = Buffer.byteLength(character);
      const isStray = length > 1 && body.toString('utf8', byte, byte + length) !== character;
      offsets.fill(byte, unit, (unit += character.length));
      byte += isStray ? 1 : length;
    }
  } else {
    const decoder = new TextDecoder(label);
    let unit = 0;
    for (let byte = 0; byte < body.length; byte++) {
      const { length } = decoder.decode(body.subarray(byte, byte + 1), { stream: true });
      // Two characters at once are a broken sequence, and then this byte on its own.
      if (length > 0) offsets.fill(byte, unit + 1, (unit += length))[unit] = byte + 1;
    }
  }
  offsets[text.length] = body.length;
  return offsets;
}
