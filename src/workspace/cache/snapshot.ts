import { crc32 } from 'node:zlib';
import { uint32, type Shelf } from './shelf.ts';

/** A linked model with what it was linked from, so that a later run need not read those files' facts again. */
export interface Snapshot<Manifest extends Labelled> {
  readonly manifest: Manifest;
  readonly model: Uint8Array;
}

interface Labelled {
  /** Stands for what must be the same for the snapshot to be of use. */
  readonly label: string;
}

const SUFFIX = '.model';
const PREFIX_LENGTH = 8;

/** Undefined when there is none, or it is damaged. */
export function readSnapshot<Manifest extends Labelled>(
  shelf: Shelf,
  name: string,
  label: string,
): Snapshot<Manifest> | undefined {
  const prefix = shelf.readPart(name + SUFFIX, 0, PREFIX_LENGTH + label.length);
  const bytes = prefix?.toString('latin1', PREFIX_LENGTH) === label ? shelf.read(name + SUFFIX) : undefined;
  if (!bytes || bytes.length < PREFIX_LENGTH || crc32(bytes.subarray(4)) !== bytes.readUInt32LE()) return undefined;
  const modelStart = PREFIX_LENGTH + bytes.readUInt32LE(4);
  const manifest = JSON.parse(bytes.toString('utf8', PREFIX_LENGTH + label.length, modelStart)) as Manifest;
  const model = bytes.subarray(modelStart);
  // Another run may have replaced the file between the two reads.
  return manifest.label === label
    ? { manifest, model: model.byteOffset % 4 === 0 ? model : new Uint8Array(model) }
    : undefined;
}

/** Its layout: checksum | length of the next two | label | manifest, padded to whole words | model. */
export function writeSnapshot(shelf: Shelf, name: string, manifest: Labelled, model: readonly Uint8Array[]): void {
  const text = Buffer.from(manifest.label + JSON.stringify(manifest));
  const head = Buffer.concat([text, Buffer.alloc(3 - ((text.length + 3) % 4), ' ')]);
  // zlib starts its checksum anew when it is given an empty part.
  const parts = [uint32(head.length), head, ...model.filter(({ length }) => length > 0)];
  shelf.write(name + SUFFIX, [uint32(parts.reduce((sum, part) => crc32(part, sum), 0)), ...parts]);
}

export function isSnapshotName(name: string): boolean {
  return name.endsWith(SUFFIX);
}
