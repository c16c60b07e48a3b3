// Measures the language server alone, and prints Markdown. `npm run bench` sets its times beside RuboCop's.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import { measureKeystrokes, measureMemory } from './measure.js';

const {
  _: folders,
  file,
  runs,
  edits,
  cacheDir,
} = yargs(process.argv.slice(2))
  .usage('GEM_HOME=GEMS node scripts/server-bench/bench.js APPLICATION [options]')
  .options({
    file: { type: 'string', default: 'app/models/user.rb', describe: 'The file to edit' },
    runs: { type: 'number', default: 20, describe: 'Timed edits of each kind' },
    edits: { type: 'number', default: 1000, describe: 'Edits over which memory is watched' },
    'cache-dir': { type: 'string', describe: 'A cache to use in place of an empty one' },
  })
  .demandCommand(1, 1)
  .version(false)
  .strictOptions()
  .parseSync();

const scratch = mkdtempSync(join(tmpdir(), 'rblint-server-bench-'));
const options = {
  application: resolve(String(folders[0])),
  file,
  env: process.env,
  cache: resolve(cacheDir ?? scratch),
};
try {
  if (runs > 0) {
    console.log('| Edit | Median ms | Slowest ms |\n| --- | ---: | ---: |');
    for (const [kind, seconds] of Object.entries(await measureKeystrokes({ ...options, runs }))) {
      const sorted = seconds.map((each) => Math.round(each * 1000)).sort((a, b) => a - b);
      console.log(`| ${kind} | ${sorted[sorted.length >> 1]} | ${sorted.at(-1)} |`);
    }
  }
  if (edits > 0) {
    console.log('\n| Edits | Heap MB | Resident MB |\n| ---: | ---: | ---: |');
    const onSample = (sample) => {
      console.log(`| ${sample.edits} | ${sample.heap.toFixed(1)} | ${sample.resident.toFixed(0)} |`);
    };
    await measureMemory({ ...options, edits, onSample });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
