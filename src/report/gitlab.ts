import { relativePath } from '../relative-path.ts';
import type { Report } from '../engine/finding.ts';
import { jsonText } from './escapes.ts';
import { fingerprints } from './fingerprints.ts';
import type { FormatContext } from './format-context.ts';

/** GitLab's Code Quality report. */
export function formatGitlab({ findings }: Report, { repositoryRoot }: FormatContext): string {
  const names = fingerprints(findings, repositoryRoot);
  return jsonText(
    findings.map(({ rule, severity, message, path, line, endLine }, index) => ({
      description: message,
      check_name: rule,
      fingerprint: names[index],
      severity: severity === 'error' ? 'major' : 'minor',
      location: { path: relativePath(repositoryRoot, path), lines: { begin: line, end: endLine } },
    })),
  );
}
