// The quick comparisons with Ruby, for CI. The gems that they need are installed under .corpus.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CORPUS } from './corpus.js';
import { install, readGems } from './gems/gem-home.js';

const CHECKS = [
  ['check:cases'],
  ['check:fixes'],
  ['accuracy:generated', '--runs', '200'],
  ['accuracy:reflect', 'activemodel', 'faraday', 'liquid', 'rack', 'rake', 'rspec-core', 'sinatra', 'thor'],
];

const home = join(CORPUS, 'case-gems');
install(home, readGems(new URL('../cases/gems.txt', import.meta.url)));

const env = { ...process.env, GEM_HOME: home, GEM_PATH: home, LANG: 'C.UTF-8' };
const failed = CHECKS.filter(([script, ...args]) => {
  return spawnSync('npm', ['run', script, '--', ...args], { env, stdio: 'inherit' }).status !== 0;
});
if (failed.length > 0) console.error(`Failed: ${failed.map(([script]) => script).join(', ')}`);
process.exitCode = failed.length > 0 ? 1 : 0;
