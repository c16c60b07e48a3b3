import type { Language, Tree } from 'web-tree-sitter';

/** What the grammar says of its symbols and productions, copied out of its `TSLanguage` (ABI 14). */
export interface Tables {
  /** By symbol; undefined for a hidden one. */
  readonly types: readonly (string | undefined)[];
  readonly isNamed: readonly boolean[];
  /** The next two go by `production * stride + child`, where extras do not count as children. */
  readonly stride: number;
  /** The symbol that the child appears as, or 0. */
  readonly aliases: Uint16Array;
  /** The number of the field that the child fills, or 0. */
  readonly fields: Uint16Array;
  readonly fieldNames: readonly (string | undefined)[];
}

// Byte offsets in `TSLanguage`.
const PRODUCTION_COUNT = 28;
const MAX_ALIAS_SEQUENCE_LENGTH = 36;
const FIELD_MAP_SLICES = 64;
const FIELD_MAP_ENTRIES = 68;
const SYMBOL_METADATA = 72;
const ALIAS_SEQUENCES = 84;

/** Where an object of web-tree-sitter lives in WebAssembly's memory. */
export function addressOf(handle: Language | Tree): number {
  return (handle as unknown as [number])[0];
}

export function readTables(language: Language, memory: ArrayBuffer): Tables {
  const view = new DataView(memory);
  const member = (offset: number) => view.getUint32(addressOf(language) + offset, true);
  const productions = member(PRODUCTION_COUNT);
  const stride = member(MAX_ALIAS_SEQUENCE_LENGTH) & 0xffff;

  const fieldNames = language.fields.map((name) => (name ? intern(name) : undefined));
  const fields = new Uint16Array(productions * stride);
  for (let production = 0; production < productions; production++) {
    const slice = member(FIELD_MAP_SLICES) + 4 * production;
    const first = member(FIELD_MAP_ENTRIES) + 4 * view.getUint16(slice, true);
    for (let entry = first; entry < first + 4 * view.getUint16(slice + 2, true); entry += 4) {
      const isInherited = view.getUint8(entry + 3) !== 0;
      if (!isInherited) fields[production * stride + view.getUint8(entry + 2)] ||= view.getUint16(entry, true);
    }
  }

  return {
    types: Array.from(language.types, (type: string | undefined) => type && intern(type)),
    isNamed: Array.from(language.types, (_, symbol) => view.getUint8(member(SYMBOL_METADATA) + 3 * symbol + 1) !== 0),
    stride,
    aliases: new Uint16Array(memory, member(ALIAS_SEQUENCES), productions * stride).slice(),
    fields,
    fieldNames,
  };
}

/** V8 compares a property key with a literal by address, and any other string by content. */
function intern(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}
