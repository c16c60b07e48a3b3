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
const LABEL_POSITION = 8;

/** The one snapshot of a name that a shelf holds, read at most once for each label. */
export class SnapshotSlot<Manifest extends Labelled> {
  private known: Snapshot<Manifest> | undefined;

  constructor(
    private readonly shelf: Shelf,
    private readonly name: string,
    /** The file as it was last read, here or by another thread. */
    public bytesRead?: Uint8Array,
  ) {}

  /** Undefined when there is none with this label, or it is damaged. `meanwhile` is done while one is read. */
  async find(label: string, meanwhile?: () => Promise<unknown>): Promise<Snapshot<Manifest> | undefined> {
    if (this.known?.manifest.label === label) return this.known;
    const lent = this.bytesRead && snapshotIn<Manifest>(this.bytesRead, label);
    if (lent) return (this.known = lent);
    const name = this.name + SUFFIX;
    const isThere = this.shelf.readPart(name, LABEL_POSITION, label.length)?.toString('latin1') === label;
    const [bytes] = isThere ? await Promise.all([this.shelf.readCheckedAside(name), meanwhile?.()]) : [];
    this.bytesRead = bytes;
    return (this.known = bytes && snapshotIn<Manifest>(bytes, label));
  }

  /** A model that cannot be written costs time only. One that is `onlyInMemory` lasts until the next. */
  keep(describe: () => Manifest, write: () => Uint8Array[], onlyInMemory = false): void {
    this.bytesRead = undefined;
    const model = optional(write);
    this.known =
      model && onlyInMemory ? { manifest: describe(), model: new Uint8Array(Buffer.concat(model)) } : undefined;
    if (model && !onlyInMemory) writeSnapshot(this.shelf, this.name, describe(), model);
  }
}

function snapshotIn<Manifest extends Labelled>(file: Uint8Array, label: string): Snapshot<Manifest> | undefined {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  // Another run may have replaced the file between the two reads.
  if (bytes.toString('latin1', 4, 4 + label.length) !== label) return undefined;
  const modelStart = 4 + bytes.readUInt32LE();
  const manifest = JSON.parse(bytes.toString('utf8', 4 + label.length, modelStart)) as Manifest;
  return { manifest, model: bytes.subarray(modelStart) };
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
