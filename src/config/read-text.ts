import { existsSync, readFileSync } from 'node:fs';
import { UsageError } from './usage-error.ts';
import { causeOf } from '../workspace/errors.ts';

/** Reads a settings file as editors save it: UTF-8 or UTF-16, with or without a BOM, with any line ends. */
export function readText(path: string, shownPath: string): string {
  if (!existsSync(path)) throw new UsageError(`${shownPath}: no such file`);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(`${shownPath}: cannot be read: ${causeOf(error)}`);
  }
  const text = decode(bytes);
  if (text.includes('\0')) throw new UsageError(`${shownPath}: is neither UTF-8 nor UTF-16 text. Save it as UTF-8.`);
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

/** Both formats begin with an ASCII character, so a zero byte gives UTF-16 away even without a BOM. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if (bytes.length % 2 !== 0) return bytes.toString('utf8');
  if ((first === 0xff && second === 0xfe) || second === 0) return bytes.toString('utf16le');
  if ((first === 0xfe && second === 0xff) || first === 0) return bytes.swap16().toString('utf16le');
  return bytes.toString('utf8');
}
