// Runs every rule case under Ruby, to show that Ruby does what the case's header says.
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { caseFiles, readCases } from './case-file.js';

async function disagreement({ files, run, ruby, prints }) {
  const folder = await mkdtemp(join(tmpdir(), 'rblint-case-'));
  try {
    for (const [path, text] of Object.entries(files)) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), text);
    }
    const options = { cwd: folder, timeout: 60_000, maxBuffer: 2 ** 26 };
    const libraries = Object.keys(files).flatMap((path) => /^(?:gems\/[^/]+\/lib|unread)(?=\/)/.exec(path) ?? []);
    const loadPath = ['lib', ...new Set(libraries)].map((each) => `-I${each}`);
    const { code, stdout, stderr } = await promisify(execFile)('ruby', ['-W0', ...loadPath, run], options).catch(
      (e) => e,
    );
    const raised = /\(([A-Z][\w:]*)\)$/m.exec(stderr)?.[1];
    const outcome = code === undefined ? 'ok' : (raised ?? `exit ${code}`);
    if (outcome !== ruby) return `expected ${ruby}, got ${outcome}: ${stderr.split('\n')[0]}`;
    return prints && !stdout.includes(prints) ? `printed ${JSON.stringify(stdout.slice(0, 200))}` : undefined;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

const paths = process.argv.length > 2 ? process.argv.slice(2) : caseFiles();
const all = paths.flatMap(readCases);
const runnable = all.filter(({ ruby }) => !ruby.startsWith('not run'));
const queue = [...runnable];
let failures = 0;
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (let example = queue.shift(); example; example = queue.shift()) {
      const problem = await disagreement(example);
      if (problem) console.log(`${example.rule}: ${example.name}: ${problem}`);
      if (problem) failures += 1;
    }
  }),
);
console.log(
  `Ruby agrees on ${runnable.length - failures} of ${runnable.length} cases; ${all.length - runnable.length} cannot be run.`,
);
process.exitCode = failures === 0 && runnable.length > 0 ? 0 : 1;
