#!/usr/bin/env node
// CommonJS, since Node's ES module loader is slow to start.
if (require('node:fs').existsSync(`${__dirname}/../dist/launch.cjs`)) {
  require('../dist/launch.cjs').loadCommand().main(process.argv.slice(2));
} else {
  console.error('rblint: not built yet. Run `npm ci` in its checkout, or install it without --ignore-scripts.');
  process.exitCode = 2;
}
