import { uint32, type Shelf } from './shelf.ts';

/** A record, with the key of each working file's facts at the time that it was written. */
export interface JournalFile {
  readonly label: string;
  readonly keys: readonly string[];
  readonly record: Buffer;
}

const NAME = 'journal';

export function readJournal(shelf: Shelf): JournalFile | undefined {
  const bytes = shelf.readChecked(NAME);
  if (!bytes) return undefined;
  const recordEnd = 4 + bytes.readUInt32LE();
  const [label = '', ...keys] = bytes.toString('utf8', recordEnd).split('\0');
  return { label, keys, record: bytes.subarray(4, recordEnd) };
}

/** Its layout: checksum | the record's length | record | label and keys. */
export function writeJournal(
  shelf: Shelf,
  label: string,
  keys: readonly string[],
  record: readonly Uint8Array[],
): void {
  const length = record.reduce((sum, part) => sum + part.length, 0);
  shelf.writeChecked(NAME, [uint32(length), ...record, Buffer.from([label, ...keys].join('\0'))]);
}

/** The facts that the next edit is compared with. */
export function keysInJournal(shelf: Shelf): readonly string[] {
  return readJournal(shelf)?.keys ?? [];
}
