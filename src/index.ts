import { rules } from '../rules/index.ts';
import type { LintOptions, LintResult } from './api.ts';
import { absolute } from './workspace/paths.ts';
import { runLint } from './lint.ts';
import { toLintResult } from './report/lint-result.ts';

export type * from './api.ts';

/**
 * Lints Ruby files as the command does, printing nothing and changing no source.
 * Rejects on a missing path, an unknown rule, or a faulty config or baseline.
 */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const cwd = absolute(options.cwd ?? '.');
  const sources = Object.entries(options.sources ?? {});
  const { report } = await runLint({
    rules,
    cwd,
    paths: options.paths ?? (sources.length > 0 ? sources.map(([path]) => path) : ['.']),
    overlays: new Map(sources.map(([path, text]) => [absolute(cwd, path), Buffer.from(text)])),
    config: options.config,
    select: options.select,
    ignore: options.ignore,
    baseline: options.baseline,
    gems: options.gems,
    cache: options.cache,
    jobs: options.jobs,
  });
  return toLintResult(report, cwd);
}
