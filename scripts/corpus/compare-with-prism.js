// Compares how rblint and Prism, Ruby's own parser, read real code. Fails if they differ on a file that Prism accepts.
// Usage: node scripts/corpus/compare-with-prism.js [FOLDER...]
// With no folder it takes the unpacked corpus and the standard library of `ruby`.
import { setFlagsFromString } from 'node:v8';
import { lineAt, readText, rubyFiles } from './files.js';
import { ourReading } from './readings/our-reading.js';
import { prismReading } from './readings/prism-reading.js';

// Node's WASI can crash when a fast call meets a garbage collection.
setFlagsFromString('--no-turbo-fast-api-calls');

const KINDS = ['definitions', 'references', 'calls'];

const files = {
  'accepted by both': 0,
  'rejected by both': 0,
  'rejected by Prism only': 0,
  'rejected by rblint only': 0,
};
const items = Object.fromEntries(KINDS.map((kind) => [kind, { same: 0, missing: 0, extra: 0 }]));
for (const path of rubyFiles(process.argv.slice(2))) compare(path);
console.table(files);
console.table(items);

function compare(path) {
  const text = readText(path);
  const ours = ourReading(text);
  const theirs = prismReading(text);
  const report = (offset, message) => {
    console.log(`${path}:${lineAt(text, offset)}: ${message}: ${text.slice(offset, offset + 70).split('\n')[0]}`);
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
