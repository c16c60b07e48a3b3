import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { CONFIG_NAME } from '../../config/config.ts';
import { findGoverningFile } from '../../config/find-upward.ts';
import { BASELINE_NAME } from '../../engine/baseline.ts';
import type { Report } from '../../engine/finding.ts';
import type { LintRequest } from '../../lint.ts';
import { relativePath } from '../../relative-path.ts';
import { childOf, isWithin } from '../../workspace/disk/paths.ts';
import { printMessage } from './terminal.ts';

/** A run has one config and one baseline. Whoever put another nearer to a finding would wonder why it has no effect. */
export function warnOfUnusedSettings(report: Report, request: LintRequest): void {
  const folders = foldersAroundFindings(report);
  const warnOf = (name: string): void => {
    for (const folder of folders.filter((each) => existsSync(childOf(each, name)))) {
      const used = findGoverningFile(name, request);
      if (used !== undefined && isWithin(folder, used)) continue;
      const shown = relativePath(request.cwd, childOf(folder, name));
      printMessage(`${shown} is not used: it holds only for a run in its own folder.`);
    }
  };
  if (request.config === undefined) warnOf(CONFIG_NAME);
  if (request.baseline === undefined) warnOf(BASELINE_NAME);
}

function foldersAroundFindings({ root, findings }: Report): string[] {
  const folders = new Set<string>();
  for (const { path } of findings) {
    for (let at = dirname(path); !folders.has(at) && isWithin(root, at); at = dirname(at)) folders.add(at);
  }
  return [...folders].sort();
}
