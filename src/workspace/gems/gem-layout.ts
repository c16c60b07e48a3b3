import { absolute, childOf, optionalEntries, optionalNames, optionalStats, optionalText } from '../disk/paths.ts';
import type { GemOnDisk } from './locate-gems.ts';

/** What a gem's gemspec and top folders tell, before any of its Ruby is parsed. */
export interface GemLayout {
  readonly loadPaths: readonly string[];
  readonly isNative: boolean;
  /** An engine may draw routes into an application that never names it. */
  readonly hasRoutes: boolean;
  /** The mentions that call for this gem: see `mentionOf`. */
  readonly mentions: readonly string[];
}

/** Many gems have these folders, so they tell none apart. */
const COMMONPLACE = new Set(['generators', 'tasks', 'templates', 'concerns', 'version', 'ruby']);

const ROUTES = 'config/routes';
const INITIALIZERS = 'config/initializers';

const NOT_LOADED =
  /^(?:\..*|tests?|specs?|features|examples?|samples?|bench\w*|docs?|bin|exe|ext|scripts?|tasks|vendor|node_modules)$/;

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
    hasRoutes: optionalStats(`${folder}/${ROUTES}.rb`) !== undefined,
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

/** What `require` can load, and a Rails engine's `app`, routes and initializers. A gem without a `lib` may keep its code anywhere. */
export function rubyFilesOf({ folder }: GemOnDisk, { loadPaths, hasRoutes }: GemLayout): string[] {
  const isUnusual = loadPaths.length > 0 && !optionalStats(`${folder}/lib`);
  const names = optionalNames(folder).filter((name) => !NOT_LOADED.test(name));
  // An engine may set its root to a folder inside the gem.
  const others = isUnusual ? names : ['app', ...names.map((name) => `${name}/app`)];
  const folders = [...loadPaths, ...[...others, ROUTES, INITIALIZERS].map((name) => childOf(folder, name))];
  const routes = hasRoutes ? [`${folder}/${ROUTES}.rb`] : [];
  return [...new Set([...folders.flatMap(rubyFilesUnder), ...routes])].sort();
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
