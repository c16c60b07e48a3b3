import { randomUUID } from 'node:crypto';
import { closeSync, fchmodSync, fchownSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { optional, optionalStats, realPath } from '../workspace/disk/paths.ts';

/**
 * Replaces a file's content whole or not at all, keeping its mode, its owner and the symbolic links to it.
 * `confirm` runs at the last moment, and may throw to call it off.
 *
 * `write-file-atomic` will not do: it takes a short write, as on a full disk, for a whole one.
 */
export function writeAtomically(path: string, content: Uint8Array | string, confirm?: () => void): void {
  const target = realPath(path);
  const original = optionalStats(target);
  const draft = join(dirname(target), `.rblint-${randomUUID()}.tmp`);
  const descriptor = openSync(draft, 'wx', original?.mode);
  try {
    try {
      writeFileSync(descriptor, content);
      if (original) {
        // Only root may give a file away; anyone else keeps at most its group.
        optional(() => fchownSync(descriptor, -1, original.gid));
        optional(() => fchownSync(descriptor, original.uid, -1));
        fchmodSync(descriptor, original.mode);
      }
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    confirm?.();
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
