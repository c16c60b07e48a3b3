// The floor: parses the Ruby files under the working directory on one thread, and does nothing with the trees.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

await Parser.init();
const parser = new Parser();
const grammar = createRequire(import.meta.url).resolve('tree-sitter-ruby/tree-sitter-ruby.wasm');
parser.setLanguage(await Language.load(grammar));

const paths = readdirSync('.', { recursive: true }).filter((path) => /\.(?:rb|gemspec)$|^Gemfile$/.test(path));
for (const path of paths) parser.parse(readFileSync(path, 'utf8')).delete();
console.log(`${paths.length} files`);
