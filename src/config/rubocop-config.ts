import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isScalar, parseDocument, visit } from 'yaml';
import { relativePath } from '../relative-path.ts';
import { causeOf } from '../workspace/disk/errors.ts';
import { absolute } from '../workspace/disk/paths.ts';
import { readText } from './read-text.ts';

export interface RubocopConfig {
  /** The excludes of `AllCops`, in rblint's spelling. */
  readonly excludes: readonly string[];
  readonly prefersCompactStyle: boolean;
  /** What could not be carried over, and why. */
  readonly skipped: readonly string[];
}

type Settings = Readonly<Record<string, Readonly<Record<string, unknown>> | null | undefined>>;

/** Reads `.rubocop.yml` and the local files that it inherits from. Evaluates no ERB and fetches nothing. */
export function readRubocopConfig(root: string): RubocopConfig {
  const excludes = new Set<string>();
  const skipped: string[] = [];
  const seen = new Set<string>();
  let style: unknown;

  const read = (path: string): void => {
    if (seen.has(path)) return;
    seen.add(path);
    const skip = (what: string): void => void skipped.push(`${relativePath(root, path)}: left out ${what}`);
    const settings = parseSettings(path, skip);
    for (const parent of listOf(settings.inherit_from)) {
      const parentPath = absolute(dirname(path), parent);
      if (existsSync(parentPath)) read(parentPath);
      else skip(`${parent}, which is not the path of a local file`);
    }
    for (const gem of Object.keys(settings.inherit_gem ?? {})) skip(`the settings of the gem ${gem}`);
    // Only in a file named like this does RuboCop take paths from the file's own folder.
    const base = basename(path).startsWith('.rubocop') ? dirname(path) : root;
    for (const pattern of listOf(settings.AllCops?.Exclude)) {
      const glob = relativePath(root, absolute(base, pattern));
      excludes.add(glob.includes('/') ? glob : `/${glob}`);
    }
    style = settings['Style/ClassAndModuleChildren']?.EnforcedStyle ?? style;
  };

  const path = absolute(root, '.rubocop.yml');
  if (existsSync(path)) read(path);
  return { excludes: [...excludes], prefersCompactStyle: style === 'compact', skipped };
}

function parseSettings(path: string, skip: (what: string) => void): Settings {
  try {
    const text = readText(path, basename(path));
    if (text.includes('<%')) skip('the lines that use ERB');
    const document = parseDocument(text.replace(/^.*<%[^]*?%>.*$/gm, ''), {
      merge: true,
      uniqueKeys: false,
      logLevel: 'error',
    });
    if (document.errors[0]) throw document.errors[0];
    visit(document, {
      Seq(_, list) {
        const expressions = list.items.filter((item) => isScalar(item) && item.tag === '!ruby/regexp');
        for (const expression of expressions) skip(`the regular expression ${expression}`);
        list.items = list.items.filter((item) => !expressions.includes(item));
      },
    });
    return document.toJS() ?? {};
  } catch (error) {
    skip(`everything: ${causeOf(error).split('\n')[0]}`);
    return {};
  }
}

function listOf(value: unknown): string[] {
  return [value].flat().filter((item): item is string => typeof item === 'string' && item !== '');
}
