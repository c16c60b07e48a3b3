const COLON = 58;

/** A number from 1 to 2³⁰ that stands for a name, or for the last segment of a path. FNV-1a, from the end. */
export function hashOfName(name: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = name.length - 1; at >= 0 && name.charCodeAt(at) !== COLON; at--) {
    hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  }
  return (hash ^ (hash >>> 15)) >>> 2 || 1;
}

// Rules ask thousands of files for the same few names in a row.
let lastNames: readonly string[] = [];
let lastHashes: readonly number[] = [];

/** The same list for as long as the same names are asked for. */
export function hashesOfNames(names: readonly string[]): readonly number[] {
  let isSame = names.length === lastNames.length;
  for (let index = 0; isSame && index < names.length; index++) isSame = names[index] === lastNames[index];
  if (!isSame) [lastNames, lastHashes] = [[...names], names.map(hashOfName)];
  return lastHashes;
}
