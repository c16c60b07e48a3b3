import { absolute, childOf, optionalEntries, optionalNames, optionalStats, optionalText } from '../disk/paths.ts';
import type { GemOnDisk } from './locate-gems.ts';

/** What a gem's gemspec and top folders tell, before any of its Ruby is parsed. */
export interface GemLayout {
  readonly loadPaths: readonly string[];
  readonly isNative: boolean;
  /** The mentions that call for this gem: see `mentionOf`. */
  readonly mentions: readonly string[];
}

/** Many gems have these folders, so they tell none apart. */
const COMMONPLACE = new Set(['generators', 'tasks', 'templates', 'concerns', 'version', 'ruby']);

/** An `extensions` setting that is not empty, or a platform other than `ruby`. */
const DECLARES_COMPILED_CODE = /^[^#\n]*\.extensions\s*(?:<<|\+?=(?!\s*\[\s*\]))|^# stub: \S+ \S+ (?!ruby )/m;

/** The gemspec is Ruby, which is never run: literal values are read, and anything else counts as the default. */
export function layoutOf({ name, folder, gemspec }: GemOnDisk): GemLayout {
  const spec = (gemspec && optionalText(gemspec)) ?? '';
  const loadPaths = requirePaths(spec)
    .map((path) => absolute(folder, path))
    .filter((path) => optionalStats(path)?.isDirectory());
  return {
    loadPaths,
    isNative: spec ? DECLARES_COMPILED_CODE.test(spec) : optionalStats(`${folder}/ext`) !== undefined,
    mentions: mentionsFor(name, folder, loadPaths),
  };
}

/** The gem's name, the names at the top of its folders, and the modules that its main file opens. */
function mentionsFor(name: string, folder: string, loadPaths: readonly string[]): string[] {
  const engineFolders = optionalNames(`${folder}/app`)
    .filter((kind) => !/^(?:assets|views|javascript)$/.test(kind))
    .flatMap((kind) => [`${folder}/app/${kind}`, `${folder}/app/${kind}/concerns`]);
  const entries = [...loadPaths, ...engineFolders].flatMap(optionalNames);
  const mainFile = loadPaths.map((path) => optionalText(`${path}/${name}.rb`) ?? '').join('\n');
  const spellings = [
    name,
    // By convention `aws-sdk-s3` defines something under `Aws`.
    name.replace(/-.*/, ''),
    ...entries.map((entry) => entry.replace(/\.\w+$/, '')),
    ...(mainFile.match(/(?<=^(?:module|class) )[A-Z]\w*/gm) ?? []),
  ].flatMap((spelling) => [spelling, spelling.replace(/^ruby[-_]?|[-_]?(?:ruby|rb)$/, '')]);
  return [...new Set(spellings.map(mentionOf))].filter((mention) => mention && !COMMONPLACE.has(mention));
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
