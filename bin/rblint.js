#!/usr/bin/env node
// CommonJS, because starting Node's ES module loader costs a short run a tenth of its time.
require('../dist/launch.cjs').loadCommand().exports.main(process.argv.slice(2));
