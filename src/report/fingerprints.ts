import { createHash } from 'node:crypto';
import { relativePath } from '../relative-path.ts';
import { entryKey } from '../engine/baseline-file.ts';
import type { ReportedFinding } from '../engine/finding.ts';

/** For each finding, a name by which a code host knows it again after lines have moved. No two are equal. */
export function fingerprints(findings: readonly ReportedFinding[], root: string): string[] {
  const seen = new Map<string, number>();
  return findings.map(({ path, rule, anchor }) => {
    const key = entryKey({ path: relativePath(root, path), rule, ...anchor });
    const occurrence = (seen.get(key) ?? 0) + 1;
    seen.set(key, occurrence);
    return createHash('sha256').update(`${key}\0${occurrence}`).digest('hex').slice(0, 32);
  });
}
