// Compares how rblint and Prism, Ruby's own parser, read real code. Fails if they differ on a file that Prism accepts.
// Usage: node scripts/corpus/compare-with-prism.js [FOLDER...]
// With no folder it takes the unpacked corpus and the standard library of `ruby`.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { GEMS_FOLDER } from './gem-list.js';

// Node's WASI can crash when a fast call meets a garbage collection.
setFlagsFromString('--no-turbo-fast-api-calls');
const { ourReading } = await import('./prism/our-reading.js');
const { prismReading } = await import('./prism/prism-reading.js');

const KINDS = ['definitions', 'references', 'calls'];
const RUBY_FILE = /\.(?:rb|rake|gemspec|ru|jbuilder)$|^(?:Gemfile|Rakefile)$/;

const folders = process.argv.length > 2 ? process.argv.slice(2) : [GEMS_FOLDER, standardLibrary()];
const missing = folders.find((folder) => !existsSync(folder));
if (missing) {
  console.error(`${missing} does not exist.${missing === GEMS_FOLDER ? ' Run `npm run corpus:unpack`.' : ''}`);
  process.exit(2);
}

const files = {
  'accepted by both': 0,
  'rejected by both': 0,
  'rejected by Prism only': 0,
  'rejected by rblint only': 0,
};
const items = Object.fromEntries(KINDS.map((kind) => [kind, { same: 0, missing: 0, extra: 0 }]));
for (const folder of folders) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isFile() && RUBY_FILE.test(entry.name)) compare(join(entry.parentPath, entry.name));
  }
}
console.table(files);
console.table(items);

function compare(path) {
  const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  const ours = ourReading(text);
  const theirs = prismReading(text);
  const report = (offset, message) => {
    const line = text.slice(0, offset).split('\n').length;
    console.log(`${path}:${line}: ${message}: ${text.slice(offset, offset + 70).split('\n')[0]}`);
    process.exitCode = 1;
  };

  if (!theirs) files[ours.problems.length > 0 ? 'rejected by both' : 'rejected by Prism only']++;
  else if (ours.problems.length > 0) {
    files['rejected by rblint only']++;
    for (const { start, message } of ours.problems) report(start, `parse-error (${message})`);
  } else {
    files['accepted by both']++;
    for (const kind of KINDS) {
      const unmatched = new Set(ours[kind]);
      const absent = [...new Set(theirs[kind])].filter((item) => !unmatched.delete(item));
      items[kind].same += new Set(theirs[kind]).size - absent.length;
      items[kind].missing += absent.length;
      items[kind].extra += unmatched.size;
      for (const item of absent) report(parseInt(item), `missing from ${kind} (${item})`);
      for (const item of unmatched) report(parseInt(item), `extra in ${kind} (${item})`);
    }
  }
}

function standardLibrary() {
  return execFileSync('ruby', ['-e', 'print RbConfig::CONFIG["rubylibdir"]'], { encoding: 'utf8' });
}
