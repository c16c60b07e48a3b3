// Checks missing-require's findings in gems with Ruby: given the entry point, and only what the gem requires itself, is
// the name lacking? The first Ruby loads the gem, and so needs its dependencies; the corpus's gems serve too. Usage:
// node scripts/accuracy/requires.js [--ruby PATH]... [GEM_FOLDER...]
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { STANDARD_FEATURES } from '../builtins/features.js';
import { corpusGems } from '../corpus/gem-list.js';
import { CORPUS, markAsProject } from './corpus.js';
import { rblint } from './source.js';
import { printTable } from './tally.js';

const TRACE = fileURLToPath(new URL('requires/trace.rb', import.meta.url));
const STANDARD_ONLY = fileURLToPath(new URL('requires/standard-only.rb', import.meta.url));
const STANDARD_ROOTS = new Set(STANDARD_FEATURES.map((feature) => feature.split('/')[0]));
const LACKS_IT = 3;
const WANTED_SHARE = 0.9;
const VERDICTS = {
  raises: 'true: lacking even with its dependencies',
  borrowed: 'true: there only through a dependency, or on some Rubies',
  present: 'false: the gem loads it',
  unloadable: 'not checked: the gem does not load here',
};

const options = { ruby: { type: 'string', multiple: true, default: ['ruby'] } };
const { values: flags, positionals } = parseArgs({ allowPositionals: true, options });
const corpus = corpusGems().map(({ folder }) => folder);
const counts = Object.fromEntries(Object.keys(VERDICTS).map((verdict) => [verdict, 0]));

for (const folder of positionals.length > 0 ? positionals : corpus) {
  const cwd = markAsProject(folder, 'Run `npm run corpus:unpack`.');
  const request = { cwd, select: ['missing-require'], gems: false, baseline: false, cache: false, jobs: 1 };
  for (const finding of (await rblint.lint(request)).findings) {
    const [verdict, detail = finding.message] = judge(finding, cwd);
    counts[verdict]++;
    console.log(`${verdict} ${join(folder, finding.path)}:${finding.line}: ${detail}`);
  }
}

printTable([['', 'findings'], ...Object.entries(VERDICTS).map(([verdict, label]) => [label, counts[verdict]])]);
const share = (counts.raises + counts.borrowed) / (counts.raises + counts.borrowed + counts.present);
console.log(`${(share * 100).toFixed(1)}% of the checked findings are true.`);
process.exitCode = share >= WANTED_SHARE ? 0 : 1;

function judge({ path, line, message, related }, cwd) {
  const entry = related.find((place) => place.message === 'the program starts here')?.path ?? path;

  const [, name] = /`(.+?)`/.exec(message);
  const env = { ...process.env, CORPUS_LOAD_PATH: `${CORPUS}/{gems,app-gems/gems}/*/lib` };
  const args = ['-W0', TRACE, cwd, join(cwd, entry), join(cwd, path), String(line), name];
  const { stdout } = spawnSync(flags.ruby[0], args, { env, encoding: 'utf8', timeout: 120_000 });
  const { exists, requires, failure } = stdout ? JSON.parse(stdout) : { failure: 'it gives no answer' };
  if (failure) return ['unloadable', failure];
  if (!exists) return ['raises'];
  if (related.some((place) => place.message.endsWith('is defined here'))) return ['present'];
  const standard = requires.filter((feature) => STANDARD_ROOTS.has(feature.split(/[/.]/)[0]));
  const lacksIt = (ruby) => spawnSync(ruby, ['-W0', STANDARD_ONLY, name, ...standard]).status === LACKS_IT;
  return [flags.ruby.some(lacksIt) ? 'borrowed' : 'present'];
}
