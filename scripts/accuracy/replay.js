// Replays a repository's last commits, and compares each warm result with that of a model linked anew.
//   npm run accuracy:replay -- REPOSITORY [COMMITS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { importSource } from '../corpus/import-source.js';

const { rules, surveyProject, checkProject } = await importSource(`
  export { rules } from './rules/index.ts';
  export { surveyProject } from './src/engine/open-project.ts';
  export { checkProject } from './src/engine/check-project.ts';
`);

const [repository, count = '200'] = process.argv.slice(2);
if (!repository) throw new Error('Name a repository: npm run accuracy:replay -- REPOSITORY [COMMITS]');
const scratch = mkdtempSync(join(tmpdir(), 'rblint-replay-'));
const cwd = join(scratch, 'tree');
const git = (...args) => execFileSync('git', args, { encoding: 'utf8' });

async function run(options) {
  let [isLinked, checked] = [false, 0];
  const monitor = { phase: (phase) => (isLinked ||= phase === 'link'), progress() {} };
  const counter = { ...rules[0], id: 'counter', checksViews: true, check: () => ((checked += 1), []) };
  const request = { rules: [...rules, counter], cwd, paths: ['.'], jobs: 1, monitor, ...options };
  const report = await checkProject(await surveyProject(request), request);
  return { report: JSON.parse(JSON.stringify(report)), isLinked, keepsFindings: checked < report.paths.length };
}

try {
  git('clone', '--quiet', '--shared', repository, cwd);
  const commits = git('-C', cwd, 'rev-list', '--first-parent', '--reverse', `-${count}`, 'HEAD').trim().split('\n');
  let [restored, kept, differences] = [0, 0, 0];
  for (const commit of commits) {
    git('-C', cwd, 'checkout', '--quiet', commit);
    const warm = await run({ cache: join(scratch, 'warm') });
    // A cache that never holds a model or a finding saves only the parsing, which depends on a file's bytes alone.
    const fresh = await run({ cache: join(scratch, 'facts'), isHypothetical: true });
    if (!warm.isLinked) restored += 1;
    if (warm.keepsFindings) kept += 1;
    if (isDeepStrictEqual(warm.report, fresh.report)) continue;
    differences += 1;
    console.log(`${commit} differs`);
  }
  console.log(
    `${commits.length} commits, ${restored} from a stored model, ${kept} with stored findings, ${differences} with a difference`,
  );
  process.exitCode = differences > 0 ? 1 : 0;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
