import type { Report } from '../engine/finding.ts';
import type { Rule } from '../engine/rule.ts';
import { formatConcise } from './concise.ts';
import { formatGithub } from './github.ts';
import { formatGitlab } from './gitlab.ts';
import { formatJson } from './json.ts';
import { formatSarif } from './sarif.ts';
import { formatText } from './text.ts';

export interface FormatContext {
  readonly cwd: string;
  /** What the paths given to a code host are relative to. */
  readonly repositoryRoot: string;
  readonly rules: readonly Rule[];
  readonly version: string;
  readonly colour: boolean;
  /** Show counts by rule. */
  readonly statistics: boolean;
}

export type Formatter = (report: Report, context: FormatContext) => string;

export const formatters = {
  text: formatText,
  concise: formatConcise,
  json: formatJson,
  github: formatGithub,
  gitlab: formatGitlab,
  sarif: formatSarif,
} satisfies Record<string, Formatter>;

export type FormatName = keyof typeof formatters;
