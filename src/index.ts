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
  rejectWrongTypes(options);
  const cwd = absolute(options.cwd ?? '.');
  const sources = Object.entries(options.sources ?? {});
  const { report } = await runLint({
    rules,
    cwd,
    paths: options.paths ?? (sources.length > 0 ? sources.map(([path]) => path) : ['.']),
    overlays: new Map(sources.map(([path, text]) => [absolute(cwd, path), bytesOf(text)])),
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

/** The mark keeps an `# encoding:` comment from applying to text that is already decoded. */
function bytesOf(text: string): Uint8Array {
  return Buffer.from(text.replace(/^\uFEFF?/, '\uFEFF'));
}

/** For callers without a type checker, whose slip would otherwise lint the wrong thing. */
function rejectWrongTypes(options: LintOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError('lint takes an object, such as { paths: ["app"] }');
  }
  for (const name of ['paths', 'select', 'ignore'] as const) {
    if (!Array.isArray(options[name] ?? [])) throw new TypeError(`${name} must be an array of strings`);
  }
  const { jobs = 1 } = options;
  if (!Number.isInteger(jobs) || jobs < 1) throw new TypeError('jobs must be a whole number from 1 up');
}
