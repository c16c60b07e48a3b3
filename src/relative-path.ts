import { relative, sep } from 'node:path';

/** A path as reports and stored files spell it: with `/` on every system. */
export function relativePath(base: string, path: string): string {
  return path.startsWith(`${base}/`) ? path.slice(base.length + 1) : relative(base, path).replaceAll(sep, '/');
}
