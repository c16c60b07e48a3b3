import { execFileSync } from 'node:child_process';

const LIBRARIES = ['bigdecimal', 'date', 'digest', 'erb', 'ipaddr', 'json', 'net/http', 'pathname', 'securerandom'];

/**
 * The `[path, text]` pairs `count` times over, so that no copy reopens or requires another: in the second,
 * `ActiveRecord` is `ActiveRecordV2` and `active_record` is `active_record_v2`. Ruby's own names stay.
 */
export function inDistinctNamespaces(sources, count) {
  const listing = [...LIBRARIES.map((name) => `-r${name}`), '-e', 'puts Object.constants'];
  // An earlier row may have pointed these at the application's gems, which are not compiled.
  const env = { ...process.env, GEM_HOME: undefined, GEM_PATH: undefined };
  const builtIn = new Set(execFileSync('ruby', listing, { encoding: 'utf8', env }).split('\n'));
  const opened = sources.flatMap(([, text]) => text.match(/(?<=^(?:module|class) )[A-Z]\w*/gm) ?? []);
  const constants = new Set(opened.filter((name) => !builtIn.has(name)));
  const features = new Set(sources.flatMap(([path]) => /^[^/]+\/lib\/([\w-]+)/.exec(path)?.[1] ?? []));

  return Array.from({ length: count }, (_, index) => {
    const version = index + 1;
    const inPath = (path) => path.replace(/[\w-]+/g, (word) => (features.has(word) ? `${word}_v${version}` : word));
    const inText = (text) =>
      text
        .replace(/\b[A-Z]\w*/g, (word) => (constants.has(word) ? `${word}V${version}` : word))
        .replace(/\b(?:require|require_relative|autoload)\b.*/g, (line) => line.replace(/(["']).*?\1/g, inPath));
    return sources.map(([path, text]) => [`v${version}/${inPath(path)}`, inText(text)]);
  }).flat();
}
