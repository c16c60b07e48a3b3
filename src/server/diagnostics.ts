import { DiagnosticSeverity, type Diagnostic, type Location } from 'vscode-languageserver/node';
import type { Failure, Finding, Range } from '../api.ts';
import type { EditorBuffer } from './buffer.ts';
import type { Snapshot } from './edited-project.ts';
import type { EditorFolders } from './editor-folders.ts';

const SOURCE = 'rblint';

/** The manual is installed beside the build. */
const RULE_PAGES = new URL('../docs/rules/', import.meta.url);

/** Gives a place in any file as the editor names it. */
export type Locator = (place: Range & { readonly path: string }) => Location;

export function locatorFor({ buffers }: Snapshot, folders: EditorFolders): Locator {
  return (place) => {
    const buffer = buffers.get(place.path);
    if (buffer) return { uri: buffer.uri, range: buffer.rangeOf(buffer.spanOf(place)) };
    const start = { line: place.line - 1, character: place.column - 1 };
    const end = { line: place.endLine - 1, character: place.endColumn - 1 };
    return { uri: folders.uriOf(place.path), range: { start, end } };
  };
}

export function diagnosticOf(finding: Finding, locate: Locator): Diagnostic {
  const { rule, severity, message, notes, related, fixWithheld } = finding;
  const here = locate(finding);
  const remarks = [...notes, ...(fixWithheld === undefined ? [] : [`no fix: ${fixWithheld}`])];
  return {
    range: here.range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    code: rule,
    codeDescription: { href: new URL(`${rule}.md`, RULE_PAGES).href },
    message,
    relatedInformation: [
      ...related.map((place) => ({ location: locate(place), message: place.message })),
      ...remarks.map((remark) => ({ location: here, message: remark })),
    ],
  };
}

/** A file that could not be checked must not look clean. */
export function failureDiagnostic({ message }: Failure, buffer: EditorBuffer): Diagnostic {
  return {
    range: buffer.rangeOf({ start: 0, end: buffer.lines.textOf(1).length }),
    severity: DiagnosticSeverity.Warning,
    source: SOURCE,
    message: `This file is not fully checked: ${message}`,
  };
}
