import { crc32 } from 'node:zlib';
import { optional } from '../disk/paths.ts';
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

/** The one snapshot of a name that a shelf holds, read at most once for each label. */
export class SnapshotSlot<Manifest extends Labelled> {
  private known: Snapshot<Manifest> | undefined;

  constructor(
    private readonly shelf: Shelf,
    private readonly name: string,
  ) {}

  /** Undefined when there is none with this label, or it is damaged. */
  find(label: string): Snapshot<Manifest> | undefined {
    if (this.known?.manifest.label !== label) this.known = readSnapshot(this.shelf, this.name, label);
    return this.known;
  }

  /** A model that cannot be written costs time only. One that is `onlyInMemory` lasts until the next. */
  keep(describe: () => Manifest, write: () => Uint8Array[], onlyInMemory = false): void {
    const model = optional(write);
    this.known =
      model && onlyInMemory ? { manifest: describe(), model: new Uint8Array(Buffer.concat(model)) } : undefined;
    if (model && !onlyInMemory) writeSnapshot(this.shelf, this.name, describe(), model);
  }
}

function readSnapshot<Manifest extends Labelled>(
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
function writeSnapshot(shelf: Shelf, name: string, manifest: Labelled, model: readonly Uint8Array[]): void {
  const text = Buffer.from(manifest.label + JSON.stringify(manifest));
  const head = Buffer.concat([text, Buffer.alloc(3 - ((text.length + 3) % 4), ' ')]);
  shelf.writeChecked(name + SUFFIX, [uint32(head.length), head, ...model]);
}

export function isSnapshotName(name: string): boolean {
  return name.endsWith(SUFFIX);
}
