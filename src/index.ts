import { rules } from '../rules/index.ts';
import type { LintOptions, LintResult } from './api.ts';
import { rejectWrongOptions } from './config/api-options.ts';
import { localSpelling } from './engine/local-spelling.ts';
import { runLint } from './lint.ts';
import { toLintResult } from './report/lint-result.ts';
import { absolute, isWithin, optionalStats } from './workspace/disk/paths.ts';

export type * from './api.ts';

/**
 * Lints Ruby files as the command does, printing nothing and changing no source.
 * Rejects on a wrong option, a missing path, an unknown rule, or a faulty config or baseline.
 */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  rejectWrongOptions(options);
  const cwd = absolute(options.cwd ?? '.');
  const local = (path: string): string => localSpelling(cwd, path);
  const sources = Object.entries(options.sources ?? {});
  const overlays = new Map(sources.map(([path, text]) => [absolute(cwd, local(path)), bytesOf(text)]));
  const paths = options.paths?.map(local) ?? (overlays.size > 0 ? [...overlays.keys()] : ['.']);
  // No walk of a folder would find these.
  const unsaved = [...overlays.keys()].filter(
    (file) => !optionalStats(file) && paths.some((path) => isWithin(absolute(cwd, path), file)),
  );
  const { report } = await runLint({
    ...options,
    rules,
    cwd,
    overlays,
    paths: [...paths, ...unsaved],
    config: options.config && local(options.config),
  });
  return toLintResult(report, cwd);
}

/** The mark keeps an `# encoding:` comment from applying to text that is already decoded. */
function bytesOf(text: string): Uint8Array {
  return Buffer.from(text.replace(/^\uFEFF?/, '\uFEFF'));
}
