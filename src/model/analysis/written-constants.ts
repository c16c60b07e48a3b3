import type { ConstantEntry } from '../graph/namespace.ts';

/** Whether a statement defines it, and not an autoloader's promise. */
export function isWritten({ is, at }: ConstantEntry): boolean {
  return (is === 'namespace' || is === 'value') && at.end > 0;
}
