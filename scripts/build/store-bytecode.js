// Lints a small project, then stores the bytecode of every function that this compiled, for the launcher to load.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import v8 from 'node:v8';

const SAMPLE = `require 'set'
module Shop
  LIMIT = 3
  module Priced
    attr_reader :price
    def total(count = 1) = [price * count, LIMIT].max
  end
end
class Shop::Cart < Struct.new(:lines)
  include Shop::Priced
  def self.empty = new([])

  private

  def method_missing(name, *) # rblint:disable missing-respond-to-missing
    lines.each { |line| puts "#{name}: #{line}" } if lines
  end
end
def checkout = Shop::Cart.empty
`;

// Bytecode holds only under the flags that it was stored with, and the launcher loads it before any is set.
v8.setFlagsFromString = () => {};

const { loadCommand, parts } = createRequire(import.meta.url)('../../dist/launch.cjs');
const folder = mkdtempSync(join(tmpdir(), 'rblint-build-'));
try {
  writeFileSync(join(folder, '.rblint.yml'), 'exclude: [db/**]\nrules: { parse-error: warning }\n');
  writeFileSync(join(folder, 'cart.rb'), SAMPLE);
  for (const format of ['text', 'json']) {
    await loadCommand().main([folder, '--format', format, '--cache-dir', join(folder, '.cache')]);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
for (const { script, bytecodePath } of parts.values()) writeFileSync(bytecodePath, script.createCachedData());
// The sample's findings are no failure of the build, but a command that cannot run is.
if (process.exitCode === 1) process.exitCode = 0;
