// Makes one typing mistake in each of many real files, and measures what the parser's recovery keeps.
// Fails if a definition ends up in the wrong scope.
// Usage: node scripts/corpus/break-files.js [FOLDER...]
import { lineAt, readText, rubyFiles } from './files.js';
import { ourReading } from './readings/our-reading.js';

const FILES_PER_MISTAKE = 500;

/** Each overwrites the match of its pattern, so that offsets stay comparable. */
const MISTAKES = {
  'an `end` left out': [/(?<=^ +)end$/gm, '   '],
  'a `)` left out': [/\)$/gm, ' '],
  'a quote left out': [/["']$/gm, ' '],
  'a `do` left out': [/(?<= )do$/gm, '  '],
  'a stray `)`': [/(?<=^ +[a-z_]+ = )\w/gm, ')'],
};

const paths = rubyFiles(process.argv.slice(2));
const results = {};
for (const [mistake, [pattern, replacement]] of Object.entries(MISTAKES)) {
  const result = { files: 0, definitions: 0, kept: 0, 'in the wrong scope': 0 };
  const regionLines = [];
  // A prime stride spreads the sample over the folders.
  for (let turn = 0; turn < paths.length && result.files < FILES_PER_MISTAKE; turn++) {
    const path = paths[(turn * 7919) % paths.length];
    const text = readText(path);
    const places = [...text.matchAll(pattern)];
    if (places.length === 0) continue;
    const { index } = places[turn % places.length];
    const sound = ourReading(text);
    const broken = ourReading(text.slice(0, index) + replacement + text.slice(index + replacement.length));
    if (sound.problems.length > 0 || broken.problems.length === 0) continue;

    const misplaced = broken.definitions.filter((definition) => !sound.definitions.includes(definition));
    if (misplaced.length > 0)
      console.log(`${path}:${lineAt(text, index)}: ${mistake} moves ${misplaced.length} definitions`);
    result.files++;
    result.definitions += sound.definitions.length;
    result.kept += broken.definitions.length - misplaced.length;
    result['in the wrong scope'] += misplaced.length;
    regionLines.push(broken.problems.reduce((sum, { start, end }) => sum + lineAt(text.slice(start), end - start), 0));
  }
  results[mistake] = { ...result, 'median lines lost': regionLines.sort((a, b) => a - b)[regionLines.length >> 1] };
}
console.table(results);
if (Object.values(results).some((result) => result['in the wrong scope'] > 0)) process.exitCode = 1;
