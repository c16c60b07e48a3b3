// npm runs this after `npm ci`, and before it packs the project or installs it from git. It must print nothing:
// pre-commit 3 takes all that `npm pack` prints for the tarball's name.
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Only the tests and the linters need these, and they bring nine in ten of the lock's packages. */
const NOT_FOR_THE_BUILD = /eslint|jest|^@swc\/|^@ruby\/|^(?:ajv|dependency-cruiser|fast-check|globals|prettier)$/;

/** Installs the locked versions of the other packages, through a shortened copy of package.json. */
function installBuildTools() {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const wanted = Object.entries(manifest.devDependencies ?? {}).filter(([name]) => !NOT_FOR_THE_BUILD.test(name));
  // npm exports the user's `allow-scripts` to this script, and refuses it from the environment.
  const env = Object.entries(process.env).filter(([name]) => !/^npm_config_allow_scripts$/i.test(name));
  const folder = mkdtempSync('.build-tools-');
  try {
    writeFileSync(
      `${folder}/package.json`,
      JSON.stringify({ ...manifest, devDependencies: Object.fromEntries(wanted) }),
    );
    copyFileSync('package-lock.json', `${folder}/package-lock.json`);
    execSync('npm ci --global=false --dry-run=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund', {
      cwd: folder,
      env: Object.fromEntries(env),
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    rmSync('node_modules', { recursive: true, force: true });
    if (wanted.length > 0) renameSync(`${folder}/node_modules`, 'node_modules');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// A global install from git, pre-commit and the GitHub action all come here without the build tools.
if (!existsSync('node_modules/esbuild')) installBuildTools();
await import('./build.js');
