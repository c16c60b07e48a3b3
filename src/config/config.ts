import { basename, dirname } from 'node:path';
import type { Rule, Severity } from '../engine/rule.ts';
import { findGoverningFile, type SearchOrigin } from './find-upward.ts';
import { relativePath } from '../relative-path.ts';
import { absolute, isWithin } from '../workspace/paths.ts';
import { readText } from './read-text.ts';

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
  const path = named === undefined ? findGoverningFile(CONFIG_NAME, request) : absolute(cwd, named);
  if (path === undefined) return DEFAULTS;
  const shownPath = relativePath(cwd, path);
  const text = readText(path, shownPath);
  // A file such as `ci/strict.yml` is about the project that it is used on, not about `ci`.
  const folder = basename(path) === CONFIG_NAME || isWithin(dirname(path), cwd) ? dirname(path) : undefined;
  const base = folder ?? cwd;
  const { parseConfig } = await import('./parse-config.ts');
  return { ...parseConfig({ text, shownPath, base }, request.rules), folder, identity: `${base}\n${text}` };
}
