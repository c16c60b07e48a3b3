import { basename, dirname } from 'node:path';
import { relativePath } from '../relative-path.ts';
import type { Rule, Severity } from '../rule.ts';
import { absolute, isWithin } from '../workspace/disk/paths.ts';
import { findGoverningFile, type SearchOrigin } from './find-upward.ts';
import { readText } from './read-text.ts';
import { UsageError } from './usage-error.ts';

export const CONFIG_NAME = '.rblint.yml';

export interface Config {
  /** The project's root, when the config file marks it. */
  readonly folder: string | undefined;
  /** Equal for two configs only if they mean the same. */
  readonly identity: string;
  isIncluded(path: string): boolean;
  isExcluded(path: string): boolean;
  readonly targetRuby: string | undefined;
  readonly loadPaths: readonly string[];
  /** The `rules` section, then each override. Later layers win. */
  readonly layers: readonly RuleLayer[];
}

export interface RuleLayer {
  appliesTo(path: string): boolean;
  readonly rules: ReadonlyMap<string, RuleEntry>;
}

export type Level = Severity | 'off';

export interface RuleEntry {
  readonly level: Level | undefined;
  readonly options: Readonly<Record<string, boolean>>;
}

export interface ConfigRequest extends SearchOrigin {
  readonly rules: readonly Rule[];
  /** A config file to use in place of the nearest. */
  readonly config?: string;
}

const DEFAULTS: Config = {
  folder: undefined,
  identity: '',
  isIncluded: () => false,
  isExcluded: () => false,
  targetRuby: undefined,
  loadPaths: [],
  layers: [],
};

/** @throws UsageError with the file and line of each mistake. */
export async function loadConfig(request: ConfigRequest): Promise<Config> {
  const { cwd, config: named } = request;
  const path = named === undefined ? findConfig(request) : absolute(cwd, named);
  if (path === undefined) return DEFAULTS;
  const shownPath = relativePath(cwd, path);
  const text = readText(path, shownPath);
  // A file such as `ci/strict.yml` is about the project that it is used on, not about `ci`.
  const folder = basename(path) === CONFIG_NAME || isWithin(dirname(path), cwd) ? dirname(path) : undefined;
  const ownBase = folder ?? cwd;
  // So is `.github/linters/.rblint.yml`, for the files outside its folder.
  const bases = named === undefined || isWithin(ownBase, cwd) ? [ownBase] : [ownBase, cwd];
  const { parseConfig } = await import('./parse-config.ts');
  return { ...parseConfig({ text, shownPath, bases }, request.rules), folder, identity: JSON.stringify([bases, text]) };
}

function findConfig(origin: SearchOrigin): string | undefined {
  const path = findGoverningFile(CONFIG_NAME, origin);
  const misnamed = path === undefined && findGoverningFile('.rblint.yaml', origin);
  if (misnamed) throw new UsageError(`${relativePath(origin.cwd, misnamed)} is not read. Rename it to ${CONFIG_NAME}.`);
  return path;
}
