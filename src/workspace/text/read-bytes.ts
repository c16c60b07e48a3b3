import { readFileSync, statSync, type Stats } from 'node:fs';
import { RefusedFileError } from '../disk/errors.ts';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** Looks before it opens, since opening a named pipe would wait for ever. */
export function readBytes(path: string, stats: Stats = statSync(path)): Buffer {
  if (!stats.isFile()) throw new RefusedFileError('it is not a regular file');
  checkSize(stats.size);
  return readFileSync(path);
}

export function checkSize(size: number): void {
  if (size > MAX_FILE_BYTES) throw new RefusedFileError(`it is larger than the limit of ${MAX_FILE_BYTES >> 20} MB`);
}
