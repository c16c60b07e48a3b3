import type { Report } from '../engine/finding.ts';
import { formatConcise } from './concise.ts';
import type { FormatContext } from './format-context.ts';
import { formatGithub } from './github.ts';
import { formatGitlab } from './gitlab.ts';
import { formatJson } from './json.ts';
import { formatSarif } from './sarif.ts';
import { formatText } from './text.ts';

export type { FormatContext };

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
