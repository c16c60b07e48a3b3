const [QUOTE, BACKSLASH, COLON] = [34, 92, 58];
const OFFSET_BASIS = 0x811c9dc5 | 0;
const PRIME = 0x01000193;

/** Rules ask thousands of files for the same few names in a row. */
const recentHashes = new Map<string, number>();
const MAX_RECENT = 1000;

/** A Bloom filter of the strings in some JSON, each taken from its last colon on. It rules out most names at once. */
export class NameFilter {
  private readonly bits: Uint8Array;

  constructor(json: Uint8Array) {
    this.bits = new Uint8Array(2 ** Math.ceil(Math.log2(json.length / 8 + 8)));
    hashStrings(json, (hash) => {
      this.bits[this.byteOf(hash)]! |= maskOf(hash);
    });
  }

  mayHold(name: string): boolean {
    const hash = recentHashes.get(name) ?? hashOf(name);
    return (this.bits[this.byteOf(hash)]! & maskOf(hash)) === maskOf(hash);
  }

  private byteOf(hash: number): number {
    return (hash >>> 9) & (this.bits.length - 1);
  }
}

function maskOf(hash: number): number {
  return (1 << (hash & 7)) | (1 << ((hash >> 3) & 7)) | (1 << ((hash >> 6) & 7));
}

function hashOf(name: string): number {
  if (recentHashes.size > MAX_RECENT) recentHashes.clear();
  hashStrings(Buffer.from(JSON.stringify(name)), (hash) => recentHashes.set(name, hash));
  return recentHashes.get(name)!;
}

/** FNV-1a. */
function hashStrings(json: Uint8Array, take: (hash: number) => void): void {
  for (let at = 0; at < json.length; at++) {
    if (json[at] !== QUOTE) continue;
    let hash = OFFSET_BASIS;
    for (at++; at < json.length && json[at] !== QUOTE; at++) {
      if (json[at] === BACKSLASH) at++;
      hash = json[at] === COLON ? OFFSET_BASIS : Math.imul(hash ^ json[at]!, PRIME);
    }
    take(hash ^ (hash >>> 15));
  }
}
