// npm runs this after `npm ci`, and before it packs the project or installs it from git. It must print nothing:
// pre-commit 3 takes all that `npm pack` prints for the tarball's name.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// A global install from git, pre-commit and the GitHub action all come here without the build tools.
if (!existsSync('node_modules/esbuild')) {
  // npm exports the user's `allow-scripts` to this script, and refuses it from the environment.
  const env = Object.entries(process.env).filter(([name]) => !/^npm_config_allow_scripts$/i.test(name));
  execSync('npm ci --global=false --dry-run=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund', {
    env: Object.fromEntries(env),
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
await import('./build.js');
