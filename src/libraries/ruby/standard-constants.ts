import type { VersionSet } from '../core/builtin.ts';
import { STANDARD_CONSTANTS } from './standard-constants.generated.ts';

/** A constant that comes with Ruby, and that some version has only after a `require`. */
export interface StandardConstant {
  /** What to require for it. */
  readonly feature: string;
  /** The versions that need the `require`. */
  readonly versions: VersionSet;
  /** Every feature that brings it in, with the versions in which it does. */
  readonly features: ReadonlyMap<string, VersionSet>;
}

/** The table leaves out Ruby's tools, and was not made on Windows. */
const UNLISTED = 'Bundler bundler:31\nWin32::Registry win32/registry:31\nWIN32OLE win32ole:31';

let table: Map<string, StandardConstant> | undefined;

/** By full name. Below the top level it has only what needs a feature of its own, such as `Net::HTTP`. */
export function standardConstant(path: string): StandardConstant | undefined {
  table ??= new Map(`${STANDARD_CONSTANTS}${UNLISTED}`.trim().split('\n').map(decodeRow));
  return table.get(path);
}

function decodeRow(row: string): [string, StandardConstant] {
  const [path, ...fields] = row.split(' ');
  const features = fields
    .map((field) => field.split(':'))
    .map(([name, versions]) => [name!, Number(versions)] as const);
  const [feature, versions] = features[0]!;
  return [path!, { feature, versions, features: new Map(features) }];
}
