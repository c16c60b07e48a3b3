// Times rblint and its peers side by side, and prints Markdown. Needs Ruby, to fetch the corpus and the peers.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import yargs from 'yargs';
import { benchProject } from './corpus.js';
import { keystrokeRow } from './keystrokes.js';
import { measure } from './measure.js';
import { ROWS } from './rows.js';
import { formatRow, summarize } from './table.js';
import { prepareTool, TOOL_NAMES } from './tools.js';

const subsetOf = (choices, describe) => ({ type: 'array', choices, default: choices, describe });
const options = yargs(process.argv.slice(2))
  .usage('npm run bench -- [options]')
  .options({
    rows: subsetOf([...Object.keys(ROWS), 'keystrokes'], 'What to measure'),
    tools: subsetOf(TOOL_NAMES, 'What to run'),
    runs: { type: 'number', default: 5, describe: 'Timed runs of each tool in each row' },
  })
  .check(({ runs }) => (Number.isInteger(runs) && runs > 0) || '--runs takes a whole number from 1 up')
  .version(false)
  .strict()
  .parseSync();

const tools = new Map(options.tools.map((name) => [name, prepareTool(name)]));
const scratch = mkdtempSync(join(tmpdir(), 'rblint-bench-'));
try {
  console.log(conditions());
  for (const name of options.rows) {
    const row = ROWS[name];
    if (row)
      console.log(formatRow(row, Object.assign({}, ...row.groups(scratch).map((group) => measureGroup(group, name)))));
    else console.log(await keystrokeRow(tools.get('rubocop'), options.runs, scratch));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function conditions() {
  const { fileCount, bytes } = benchProject();
  const peers = [...tools].flatMap(([name, tool]) => (tool ? (tool.release ?? []) : `${name} does not run here`));
  return [
    `- Corpus: ${fileCount} files, ${(bytes / 1e6).toFixed(1)} MB`,
    `- Machine: ${availableParallelism()} cores of ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)} at the start`,
    `- Versions: ${[`Node ${process.version}`, ...new Set(peers)].join(', ')}`,
    `- Runs of each: ${options.runs}`,
    '',
  ].join('\n');
}

/** The tools take turns, so that a change in the machine's load falls on them all. */
function measureGroup(group, rowName) {
  const entries = group
    .filter(({ tool }) => tools.get(tool))
    .map((entry) => ({
      ...entry,
      scratch,
      cache: join(scratch, `cache-${rowName}-${entry.cacheName ?? entry.tool}`),
      samples: [],
    }));
  try {
    for (const { tool, primer, cache } of entries) if (primer) measure(tools.get(tool), { ...primer, cache, scratch });
    for (let run = 0; run < options.runs; run++) {
      for (const entry of entries.filter(({ maxRuns = Infinity }) => run < maxRuns)) {
        entry.before?.(entry);
        entry.samples.push(measure(tools.get(entry.tool), entry));
      }
    }
  } finally {
    for (const entry of entries) entry.after?.();
  }
  return Object.fromEntries(entries.map(({ label, samples }) => [label, summarize(samples)]));
}
