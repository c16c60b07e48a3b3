import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BENCH_FOLDER } from './corpus.js';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const PEERS_HOME = join(BENCH_FOLDER, 'peers');
const peersEnvironment = { ...process.env, GEM_HOME: PEERS_HOME, GEM_PATH: PEERS_HOME };
/** These make every start of Node or Ruby slower, which would blur the ratios. */
const env = { ...peersEnvironment, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined, RUBYOPT: undefined };

const rblintWith = (...flags) => ({
  program: process.execPath,
  args: (_, file) => [beside('../../bin/rblint.js'), ...flags, file ?? '.'],
  environmentFor: (cache, gemHome) => ({ XDG_CACHE_HOME: cache, GEM_HOME: gemHome, GEM_PATH: gemHome }),
  countsFiles: true,
});

const likeRubocop = (config) => ({
  args: (cache, file) => ['--config', beside(config), '--cache-root', cache, file ?? '--parallel'],
  countsFiles: true,
});

/**
 * How to run each tool on one file or, without one, on the working directory. A tool with a `gem` is installed on
 * first use, and `program` is then a path in that gem. `countsFiles` says that its output tells how many it read.
 */
const TOOLS = {
  rblint: rblintWith(),
  'rblint-without-gems': rblintWith('--no-gems'),
  rubocop: { gem: 'rubocop', program: '../../bin/rubocop', ...likeRubocop('rubocop.yml') },

  rbcop: { gem: 'rbcop', program: 'libexec/rbcop', ...likeRubocop('rubocop.yml') },
  sorbet: {
    gem: 'sorbet-static',
    program: 'libexec/sorbet',
    args: (cache, file) => ['--no-config', '--cache-dir', cache, file ?? '.'],
    statuses: [0, 1, 100],
  },
  parse: { program: process.execPath, args: () => [beside('bare-parse.js')], countsFiles: true, statuses: [0] },
  stat: { program: process.execPath, args: () => [beside('bare-stat.js')], countsFiles: true, statuses: [0] },
  node: { program: process.execPath, args: () => ['-e', '0'], statuses: [0] },
};

export const TOOL_NAMES = Object.keys(TOOLS);

/** Undefined for a peer that does not install or start here. */
export function prepareTool(name) {
  const tool = { name, env, statuses: [0, 1], ...TOOLS[name] };
  if (!tool.gem) return tool;
  if (!installed(tool.gem)) {
    spawnSync('gem', ['install', '--no-document', tool.gem], {
      env: peersEnvironment,
      stdio: ['ignore', process.stderr, process.stderr],
    });
  }
  const release = installed(tool.gem);
  const program = release && join(PEERS_HOME, 'gems', release, tool.program);
  if (!program || spawnSync(program, ['--version'], { env }).status !== 0) return undefined;
  return { ...tool, program, release };
}

function installed(gem) {
  const folder = join(PEERS_HOME, 'gems');
  return existsSync(folder) ? readdirSync(folder).find((name) => new RegExp(`^${gem}-\\d`).test(name)) : undefined;
}
