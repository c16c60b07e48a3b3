// Checks that random programs have the same ancestors, methods and constants in the model as in Ruby.
// Usage: node scripts/accuracy/generated.js [--runs N] [--seed N]
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { programs } from './generated/programs.js';
import { Comparison, QUESTIONS } from './reflection/compare.js';
import { rblint } from './source.js';
import { printTable, Tally } from './tally.js';

const ROOT = '/project';
const FILE = `${ROOT}/main.rb`;
/** A model that answered nothing would never disagree. */
const LEAST_DEFINITE_SHARE = 0.9;

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '300' }, seed: { type: 'string', default: '1' } },
});
const parser = await rblint.loadParser();
const server = fileURLToPath(new URL('generated/serve.rb', import.meta.url));
const ruby = spawn('ruby', ['-W0', server, FILE], { stdio: ['pipe', 'pipe', 'inherit'] });
const answers = createInterface(ruby.stdout)[Symbol.asyncIterator]();

async function compare(lines) {
  ruby.stdin.write(`${lines.join('\t')}\n`);
  const truth = JSON.parse((await answers.next()).value);
  const { outline, uses } = rblint.extractFacts(parser, truth.source);
  const files = [{ path: FILE, outline, uses: () => uses }];
  const project = rblint.buildProject({ root: ROOT, files, loadPaths: [], targetRuby: truth.version, unreadPaths: [] });
  return { source: truth.source, ...new Comparison(project, truth) };
}

const totals = Object.fromEntries(QUESTIONS.map((question) => [question, new Tally()]));
const agreesWithRuby = fc.asyncProperty(programs, async (lines) => {
  const { source, tallies, disagreements } = await compare(lines);
  if (disagreements.length > 0) throw new Error(`${source}\n${disagreements.join('\n')}`);
  for (const question of QUESTIONS) totals[question].add(tallies[question]);
});
const result = await fc.check(agreesWithRuby, { seed: Number(values.seed), numRuns: Number(values.runs) });
ruby.stdin.end();

if (result.failed) {
  console.log(`Program ${result.numRuns} of seed ${result.seed}, reduced:\n\n${result.errorInstance.message}`);
  process.exitCode = 1;
} else {
  console.log(`Ruby agrees on ${result.numRuns} programs of seed ${result.seed}.`);
  printTable([['', ...Tally.HEADINGS], ...QUESTIONS.map((question) => [question, ...totals[question].cells])]);
  const isSilent = ({ definite, unknown }) => !(definite / (definite + unknown) >= LEAST_DEFINITE_SHARE);
  if (Object.values(totals).some(isSilent)) {
    console.log('Too few answers are definite.');
    process.exitCode = 1;
  }
}
