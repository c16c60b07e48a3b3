import { readText } from '../config/read-text.ts';
import { UsageError } from '../config/usage-error.ts';
import { causeOf } from '../workspace/disk/errors.ts';
import { compareText, type Anchor } from './finding.ts';

const VERSION = 1;

export interface BaselineEntry extends Anchor {
  /** Relative to the baseline's folder. */
  readonly path: string;
  readonly rule: string;
  readonly count: number;
}

/** Equal for entries that differ only in spacing, or in how an accent is stored. */
export function entryKey({ path, rule, scope, code }: Omit<BaselineEntry, 'count'>): string {
  return [path, rule, scope, code.trim().replace(/\s+/g, ' ')].join('\0').normalize();
}

/** @throws UsageError when the file is not a baseline that this release can read. */
export function readBaselineFile(path: string, shownPath: string): BaselineEntry[] {
  const text = readText(path, shownPath);
  const damaged = (cause: string): UsageError =>
    new UsageError(`${shownPath}: ${cause}. Mend it, or delete it and run \`rblint --update-baseline\`.`);
  if (/^<{7} /m.test(text)) throw damaged('has an unresolved merge conflict');
  let data: { version?: unknown; findings?: unknown } | null;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw damaged(`is not valid JSON: ${causeOf(error).replace(/\s+/g, ' ')}`);
  }
  if (typeof data?.version === 'number' && data.version > VERSION) {
    throw new UsageError(`${shownPath}: is a version ${data.version} baseline, which needs a newer rblint.`);
  }
  if (data?.version !== VERSION || !Array.isArray(data.findings)) throw damaged('is not an rblint baseline');
  const faulty = data.findings.findIndex((entry) => !isEntry(entry));
  if (faulty !== -1) throw damaged(`entry ${faulty + 1} needs a path, rule, scope, code and count`);
  return data.findings;
}

/** Sorted, an entry a line, so that a diff shows just the findings that came and went. */
export function baselineText(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .toSorted((a, b) => compareText(entryKey(a), entryKey(b)))
    .map(({ path, rule, scope, code, count }) => `\n    ${JSON.stringify({ path, rule, scope, code, count })}`);
  return `{\n  "version": ${VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
}

function isEntry(entry: Partial<Record<keyof BaselineEntry, unknown>> | null): boolean {
  const texts = [entry?.path, entry?.rule, entry?.scope, entry?.code];
  return texts.every((text) => typeof text === 'string') && Number.isInteger(entry?.count);
}
