import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { causeOf } from '../workspace/disk/errors.ts';
import { optionalStats } from '../workspace/disk/paths.ts';
import { UsageError } from './usage-error.ts';

/** Reads a settings file as editors save it: UTF-8 or UTF-16, with or without a BOM, with any line ends. */
export function readText(path: string, shownPath: string): string {
  if (!existsSync(path)) throw new UsageError(`${shownPath}: no such file`);
  if (optionalStats(path)?.isDirectory()) throw new UsageError(`${shownPath}: is a folder`);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(`${shownPath}: cannot be read: ${causeOf(error)}`);
  }
  const utf16 = asUtf16(bytes);
  const text = (utf16 ?? bytes.toString()).replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new UsageError(`${shownPath}: is neither UTF-8 nor UTF-16 text. Save it as UTF-8.`);
  // Which code page it is cannot be told, and a path read wrongly would silently match nothing. Comments do no harm.
  const unreadable = utf16 === undefined && !isUtf8(bytes) ? text.split('\n').findIndex(hasUnreadableValue) : -1;
  if (unreadable >= 0) throw new UsageError(`${shownPath}:${unreadable + 1}: is not UTF-8. Save the file as UTF-8.`);
  return text;
}

/** Settings begin with an ASCII character, so a zero byte gives UTF-16 away even without a BOM. */
function asUtf16(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if (bytes.length % 2 !== 0) return undefined;
  if ((first === 0xff && second === 0xfe) || second === 0) return bytes.toString('utf16le');
  if ((first === 0xfe && second === 0xff) || first === 0) return bytes.swap16().toString('utf16le');
  return undefined;
}

function hasUnreadableValue(line: string): boolean {
  return line.replace(/(?:^|\s)#.*/, '').includes('\uFFFD');
}
