import { readsVoidedBy } from '../model/index.ts';
import { bytesOf, uint32 } from '../workspace/cache/shelf.ts';
import type { FileEdit, Journal } from '../workspace/types/workspace.ts';
import { byPlace } from './check-files.ts';
import type { Report, ReportedFinding } from './finding.ts';
import type { RenewedProject } from './renewed-project.ts';
import type { Assignment } from './shared-check.ts';

/** The findings of some files, and what the check of each read. */
interface StoredFindings {
  readonly reads: ReadonlyMap<string, Int32Array>;
  readonly findings: readonly ReportedFinding[];
}

const NOTHING: StoredFindings = { reads: new Map(), findings: [] };

/** Checks the targets whose stored findings an edit may have changed. Nothing may have been asked of the project yet. */
export async function checkWhatChanged(
  model: RenewedProject,
  journal: Journal,
  check: (assignment: Assignment) => Promise<Report>,
): Promise<Report> {
  const stored = journal.read();
  const kept = stored ? stillValid(decode(stored.record), stored.edits, model) : NOTHING;
  const reads = new Map(kept.reads);
  const report = await check({ targets: model.targets.filter((path) => !reads.has(path)), reads });

  for (const { path } of report.failures) reads.delete(path);
  const findings = [...kept.findings, ...report.findings].sort(byPlace);
  journal.write(encode({ reads, findings: findings.filter(({ path }) => reads.has(path)) }));
  const isTarget = new Set(model.targets);
  return { ...report, paths: model.targets, findings: findings.filter(({ path }) => isTarget.has(path)) };
}

function stillValid(stored: StoredFindings, edits: readonly FileEdit[], model: RenewedProject): StoredFindings {
  const { codebase } = model.current.project;
  const voided = new Set<number>();
  for (const { path, before, after, newNames } of edits) {
    const parts = readsVoidedBy(codebase.fileAt(path)!, before, after);
    if (!parts) return NOTHING;
    for (const read of [...parts, ...newNames]) voided.add(read);
  }
  const reads = new Map(stored.reads);
  for (const { path } of edits) reads.delete(path);
  for (const [path, numbers] of reads) if (holdsAny(numbers, voided)) reads.delete(path);
  return { reads, findings: stored.findings.filter(({ path }) => reads.has(path)) };
}

/** The native search is far quicker than a loop that has not been compiled yet. */
const FEW = 50;

function holdsAny(numbers: Int32Array, wanted: ReadonlySet<number>): boolean {
  if (wanted.size > FEW) return numbers.some((number) => wanted.has(number));
  for (const number of wanted) if (numbers.includes(number)) return true;
  return false;
}

/** Its layout: the count of all reads | every file's reads | as JSON, each file's path and count, and the findings. */
function encode({ reads, findings }: StoredFindings): Uint8Array[] {
  const counts = [...reads].map(([path, { length }]) => [path, length] as const);
  const numbers = new Int32Array(counts.reduce((sum, [, count]) => sum + count, 0));
  let end = 0;
  for (const each of reads.values()) numbers.set(each, (end += each.length) - each.length);
  return [uint32(numbers.length), bytesOf(numbers), Buffer.from(JSON.stringify([counts, findings]))];
}

function decode(record: Buffer): StoredFindings {
  const numbers = new Int32Array(record.buffer, record.byteOffset + 4, record.readUInt32LE());
  const text = record.toString('utf8', 4 + numbers.byteLength);
  const [counts, findings] = JSON.parse(text) as [[string, number][], ReportedFinding[]];
  let end = 0;
  return { reads: new Map(counts.map(([path, count]) => [path, numbers.subarray(end, (end += count))])), findings };
}
