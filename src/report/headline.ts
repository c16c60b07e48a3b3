import { Chalk, type ChalkInstance } from 'chalk';
import type { Finding, RelatedLocation } from '../api.ts';
import { relativePath } from '../relative-path.ts';
import { printable } from './escapes.ts';

export function palette(colour: boolean): ChalkInstance {
  return new Chalk({ level: colour ? 1 : 0 });
}

export function severityColour({ severity }: Finding, paint: ChalkInstance): ChalkInstance {
  return severity === 'error' ? paint.red : paint.yellow;
}

/** `path:line:column: severity[rule]: message`, which editors and terminals can follow. */
export function headline(finding: Finding, cwd: string, paint: ChalkInstance): string {
  const label = severityColour(finding, paint).bold(`${finding.severity}[${finding.rule}]`);
  return `${paint.bold(placeText(finding, cwd))}: ${label}: ${printable(finding.message)}`;
}

export function placeText({ path, line, column }: RelatedLocation, base: string): string {
  return `${printable(relativePath(base, path))}:${line}:${column}`;
}
