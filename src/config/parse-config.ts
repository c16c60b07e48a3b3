import { isMap, isNode, isScalar, LineCounter, parseDocument, type Document } from 'yaml';
import type { Rule } from '../rule.ts';
import { causeOf } from '../workspace/disk/errors.ts';
import { absolute } from '../workspace/disk/paths.ts';
import { findMistakes, type Mistake } from './config-mistakes.ts';
import type { ConfigData, RulesData } from './config-schema.ts';
import type { Config, RuleEntry } from './config.ts';
import { pathMatcher, withSlashes } from './path-matcher.ts';
import { UsageError } from './usage-error.ts';

export interface ConfigSource {
  readonly text: string;
  readonly shownPath: string;
  /** The folders that its paths are relative to: for each file, the first that holds it. */
  readonly bases: readonly string[];
}

export function parseConfig(source: ConfigSource, rules: readonly Rule[]): Omit<Config, 'folder' | 'identity'> {
  const { bases } = source;
  const data = validData(source, rules);
  const overrides = (data.overrides ?? []).map((override) => ({
    appliesTo: pathMatcher(override.paths, bases),
    rules: ruleEntries(override.rules ?? {}),
  }));
  return {
    isIncluded: pathMatcher(data.include ?? [], bases),
    isExcluded: pathMatcher(data.exclude ?? [], bases),
    targetRuby: minorVersion(data['target-ruby']),
    loadPaths: (data['load-paths'] ?? []).flatMap((path) => bases.map((base) => absolute(base, withSlashes(path)))),
    layers: [{ appliesTo: () => true, rules: ruleEntries(data.rules ?? {}) }, ...overrides],
  };
}

function validData({ text, shownPath }: ConfigSource, rules: readonly Rule[]): ConfigData {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' });
  const located = (offset: number, message: string): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${shownPath}:${line}:${col}: ${message}`;
  };
  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === 'MULTIPLE_DOCS')
    throw new UsageError(located(fault.pos[0], 'Remove this `---`: a config is one YAML document.'));
  if (fault)
    throw new UsageError(located(fault.pos[0], `Not valid YAML: ${fault.message}.${quotingHint(text, fault.pos[0])}`));
  let data: unknown;
  try {
    data = document.toJS() ?? {};
  } catch (error) {
    const alias = Math.max(0, text.search(/(?<=^[^#\n]*[\s[,])\*/m));
    throw new UsageError(located(alias, `Not valid YAML: ${causeOf(error)}.${quotingHint(text, alias)}`));
  }
  const mistakes = findMistakes(data, rules)
    .map((mistake) => ({ offset: offsetOf(mistake, document), message: mistake.message }))
    .sort((a, b) => a.offset - b.offset);
  if (mistakes.length > 0)
    throw new UsageError(mistakes.map(({ offset, message }) => located(offset, message)).join('\n'));
  return data as ConfigData;
}

function quotingHint(text: string, offset: number): string {
  return /[*!]/.test(text.charAt(offset)) ? ' Put quotes around a pattern that starts with `*` or `!`.' : '';
}

function offsetOf({ path, inKey }: Mistake, document: Document): number {
  const parent = document.getIn(path.slice(0, -1), true);
  if (inKey && isMap(parent)) {
    const key = parent.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === path.at(-1))?.key;
    if (isNode(key) && key.range) return key.range[0];
  }
  for (let depth = path.length; depth >= 0; depth--) {
    const node = document.getIn(path.slice(0, depth), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return 0;
}

function ruleEntries(data: RulesData): Map<string, RuleEntry> {
  return new Map(
    Object.entries(data).map(([id, value]) => {
      const { level, ...options } = typeof value === 'string' ? { level: value } : value;
      return [id, { level, options: options as RuleEntry['options'] }];
    }),
  );
}

/** YAML reads `4.0` as the number 4. */
function minorVersion(version: string | number | undefined): string | undefined {
  if (version === undefined) return undefined;
  const [major, minor = '0'] = String(version).split('.');
  return `${major}.${minor}`;
}
