import { absolute, childOf, optionalEntries, optionalNames, optionalStats, optionalText } from '../paths.ts';
import type { GemOnDisk } from './locate-gems.ts';

/** What a gem's gemspec and top folders tell, with none of its Ruby read. */
export interface GemLayout {
  readonly loadPaths: readonly string[];
  readonly isNative: boolean;
  /** The mentions that call for this gem: see `mentionOf`. */
  readonly mentions: readonly string[];
}

/** Many gems have these folders, so they tell none apart. */
const COMMONPLACE = new Set(['generators', 'tasks', 'templates', 'concerns', 'version']);

/** The gemspec is Ruby, which is never run: literal values are read, and anything else counts as the default. */
export function layoutOf({ name, folder, gemspec }: GemOnDisk): GemLayout {
  const spec = (gemspec && optionalText(gemspec)) ?? '';
  const loadPaths = requirePaths(spec).map((path) => absolute(folder, path));
  const topFolders = [
    ...loadPaths,
    ...optionalNames(`${folder}/app`)
      .filter((kind) => !/^(?:assets|views|javascript)$/.test(kind))
      .map((kind) => `${folder}/app/${kind}`),
  ];
  const entries = topFolders.flatMap(optionalNames).map((entry) => entry.replace(/\.\w+$/, ''));
  const spellings = [name, ...entries].flatMap((entry) => [entry, entry.replace(/^ruby[-_]?|[-_]?(?:ruby|rb)$/, '')]);
  return {
    loadPaths: loadPaths.filter((path) => optionalStats(path)?.isDirectory()),
    isNative: /^[^#\n]*\.extensions\s*(?:<<|\+?=(?!\s*\[\s*\]))|^# stub: \S+ \S+ (?!ruby )/m.test(spec),
    mentions: [...new Set(spellings.map(mentionOf))].filter((mention) => mention && !COMMONPLACE.has(mention)),
  };
}

/** One spelling for `ActiveRecord`, `active_record/base` and `activerecord`, since gems name files after constants. */
export function mentionOf(featureOrName: string): string {
  return featureOrName.replace(/\/.*|\.(?:rb|so)$|[-_]/g, '').toLowerCase();
}

/** What `require` can load, and the `app` folder of a Rails engine. */
export function rubyFilesOf(gem: GemOnDisk, layout: GemLayout): string[] {
  return [...new Set([...layout.loadPaths, `${gem.folder}/app`].flatMap(rubyFilesUnder))].sort();
}

function rubyFilesUnder(folder: string): string[] {
  return optionalEntries(folder).flatMap((entry) => {
    const path = childOf(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return rubyFilesUnder(path);
    return entry.name.endsWith('.rb') ? [path] : [];
  });
}

function requirePaths(spec: string): string[] {
  const [, operator, value = ''] = /^[^#\n]*\.require_paths?\s*(=|<<|\+=)\s*(\[[^\]]*\]|.*)/m.exec(spec) ?? [];
  const words = /^%[wW].([\w./\s-]*)/.exec(value)?.[1]?.match(/\S+/g);
  const paths = words ?? [...value.matchAll(/["']([\w./-]+)["']/g)].map(([, path]) => path!);
  return operator === '=' && paths.length > 0 ? paths : ['lib', ...paths];
}
