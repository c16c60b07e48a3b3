/** `C` of `A::B::C`. */
export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf(':') + 1);
}

/** `A::B` of `A::B::C`; empty for `C` and for `::C`. */
export function prefixOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('::'), 0));
}
