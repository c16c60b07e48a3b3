import type { Report } from '../engine/finding.ts';
import { jsonText } from './escapes.ts';
import type { FormatContext } from './format-context.ts';
import { toLintResult } from './lint-result.ts';
import { countsByRule } from './statistics.ts';

export function formatJson(report: Report, { cwd, statistics }: FormatContext): string {
  return jsonText({ ...toLintResult(report, cwd), ...(statistics && { statistics: countsByRule(report) }) });
}
