import { closeSync, openSync, readSync } from 'node:fs';
import { optional } from '../disk/paths.ts';

const MAX_OPEN = 32;

/** They stay open until the caller next waits, since one lookup leads to many small reads. */
const descriptors = new Map<string, number>();

/** Of a file that never changes once it is written. Undefined if that is gone or too short. */
export function readPartOfFixed(path: string, position: number, length: number): Buffer | undefined {
  return optional(() => {
    const part = Buffer.allocUnsafe(length);
    return readSync(descriptors.get(path) ?? open(path), part, 0, length, position) === length ? part : undefined;
  });
}

function open(path: string): number {
  if (descriptors.size === MAX_OPEN) closeAll();
  const descriptor = openSync(path, 'r');
  if (descriptors.size === 0) queueMicrotask(closeAll);
  descriptors.set(path, descriptor);
  return descriptor;
}

function closeAll(): void {
  for (const descriptor of descriptors.values()) optional(() => closeSync(descriptor));
  descriptors.clear();
}
