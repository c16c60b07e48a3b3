import { pathToFileURL } from 'node:url';
import type { Range, RelatedLocation } from '../api.ts';
import type { Report, ReportedFinding } from '../engine/finding.ts';
import { relativePath } from '../relative-path.ts';
import type { Rule } from '../rule.ts';
import { jsonText } from './escapes.ts';
import { fingerprints } from './fingerprints.ts';
import type { FormatContext } from './format-context.ts';
import { ruleManual } from './rule-manual.ts';
import { noticeLine } from './summary-line.ts';

/** SARIF 2.1.0, with the properties that GitHub code scanning asks for. */
export function formatSarif(report: Report, { repositoryRoot: root, rules, version }: FormatContext): string {
  const names = fingerprints(report.findings, root);
  const failures = report.failures.map(({ path, message }) => ({
    level: 'error',
    message: plainMessage(message),
    locations: [{ physicalLocation: { artifactLocation: artifact(path, root) } }],
  }));
  const notices = (report.notices ?? []).map((notice) => ({
    level: 'warning',
    message: plainMessage(noticeLine(notice)),
  }));
  const run = {
    tool: { driver: { name: 'rblint', version, semanticVersion: version, rules: rules.map(descriptor) } },
    invocations: [
      { executionSuccessful: failures.length === 0, toolExecutionNotifications: [...failures, ...notices] },
    ],
    originalUriBaseIds: { '%SRCROOT%': { uri: pathToFileURL(root).href.replace(/\/?$/, '/') } },
    columnKind: 'utf16CodeUnits',
    results: report.findings.map((finding, index) => ({
      ruleId: finding.rule,
      ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
      level: finding.severity,
      message: resultMessage(finding),
      locations: [location(finding, root)],
      relatedLocations: finding.related.map((place, id) => ({
        id: id + 1,
        ...location(place, root),
        message: plainMessage(place.message),
      })),
      partialFingerprints: { 'rblint/v1': names[index] },
      ...fixProperties(finding, root),
    })),
  };
  return jsonText({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}

/** GitHub shows a related location only where the message links to it. */
function resultMessage({ message, notes, related }: ReportedFinding): { text: string } {
  const links = related.map(
    (place, index) => `[${withoutPlaceholders(place.message).replace(/[[\]\\]/g, '\\$&')}](${index + 1})`,
  );
  return { text: [plainMessage([message, ...notes].join('\n')).text, ...links].join('\n') };
}

function descriptor(rule: Rule): object {
  const manual = ruleManual(rule);
  return {
    id: rule.id,
    name: rule.id.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.explanation.split('\n\n')[0]!.replaceAll('\n', ' ').slice(0, 1024) },
    help: { text: manual, markdown: manual },
    defaultConfiguration: { level: rule.severity },
    properties: {
      tags: [rule.severity === 'error' ? 'correctness' : 'maintainability'],
      'problem.severity': rule.severity,
    },
  };
}

function fixProperties({ fix, fixWithheld, path }: ReportedFinding, root: string): object {
  if (!fix) return fixWithheld === undefined ? {} : { properties: { fixWithheld } };
  const replacements = fix.edits.map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } }));
  const artifactChanges = [{ artifactLocation: artifact(path, root), replacements }];
  return {
    fixes: [{ description: plainMessage(fix.description), artifactChanges, properties: { safety: fix.safety } }],
  };
}

function location(place: RelatedLocation, root: string): object {
  return { physicalLocation: { artifactLocation: artifact(place.path, root), region: region(place) } };
}

function artifact(path: string, root: string): object {
  const relative = relativePath(root, path);
  if (relative.startsWith('../')) return { uri: pathToFileURL(path).href };
  return { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

function region({ line, column, endLine, endColumn }: Range): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** SARIF reads `[text](target)` as a link and `{0}` as a placeholder. */
function plainMessage(text: string): { text: string } {
  return { text: withoutPlaceholders(text).replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function withoutPlaceholders(text: string): string {
  return text.replace(/\{\d+\}/g, '{$&}');
}
