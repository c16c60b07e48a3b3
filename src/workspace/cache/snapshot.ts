import { crc32 } from 'node:zlib';
import type { BundleManifest } from '../gems/bundle-manifest.ts';
import type { FileFailure } from '../workspace.ts';
import { uint32, type Shelf } from './shelf.ts';

/** A linked model with what it was linked from, so that a later run need not read those files' facts again. */
export interface Snapshot {
  readonly manifest: Manifest;
  readonly model: Uint8Array;
}

export interface Manifest {
  /** Stands for the build, the settings and the paths of the working files. */
  readonly label: string;
  /** The key of each working file's facts, in the order in which they were found. */
  readonly keys: readonly string[];
  /** Those of them that have no outline, by their place in `keys`. */
  readonly withoutOutline: readonly number[];
  readonly failures: readonly FileFailure[];
  readonly bundle: BundleManifest | undefined;
}

const NAME = 'model';
const PREFIX_LENGTH = 8;

/** Undefined when there is none, or it is damaged. */
export function readSnapshot(shelf: Shelf, label: string): Snapshot | undefined {
  const prefix = shelf.readPart(NAME, 0, PREFIX_LENGTH + label.length);
  const bytes = prefix?.toString('latin1', PREFIX_LENGTH) === label ? shelf.read(NAME) : undefined;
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
export function writeSnapshot(shelf: Shelf, manifest: Manifest, model: readonly Uint8Array[]): void {
  const text = Buffer.from(manifest.label + JSON.stringify(manifest));
  const head = Buffer.concat([text, Buffer.alloc(3 - ((text.length + 3) % 4), ' ')]);
  const parts = [uint32(head.length), head, ...model];
  shelf.write(NAME, [uint32(parts.reduce((sum, part) => crc32(part, sum), 0)), ...parts]);
}

export function removeSnapshot(shelf: Shelf): void {
  shelf.remove(NAME);
}
