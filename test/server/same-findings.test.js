import { createRequire } from 'node:module';
import fc from 'fast-check';
import { editing } from './editing.js';

const { lint } = createRequire(import.meta.url)('../../dist/index.cjs');

/** What each file may come to say: other bodies, outlines and places, and text that does not parse. */
const VERSIONS = {
  'lib/clock.rb': [
    'class Clock\n  def now = 1\nend\n',
    'class Clock\n  def now = 2\nend\n',
    "# Moved.\n\nclass Clock\n  def now = '時'\nend\n",
    'class Clock\n  def later = 1\nend\n',
    'class Clock\n  LIMIT = 1\n  def now = 1\n  def self.zone = 1\nend\n',
    'module Clock\nend\n',
    'class Clock\n  def now(\nend\n',
  ],
  'lib/patch.rb': ['include Frozen', 'prepend Frozen', 'include Frozen\nClock.new.zone', 'include Fro'].map(
    (call) => `require_relative 'clock'\nmodule Frozen\n  def now = 0\nend\nClock.${call}\n`,
  ),
  'lib/hand.rb': ['LIMIT', '1', 'Clock.zone', 'Clock.now'].map(
    (value) => `require_relative 'clock'\nclass Clock::Hand\n  def at = ${value}\nend\n`,
  ),
};
const NAMES = Object.keys(VERSIONS);

const step = fc.record({
  name: fc.constantFrom(...NAMES),
  version: fc.nat(100),
  action: fc.constantFrom('edit', 'edit', 'edit', 'edit', 'save', 'reopen'),
});

test("after any run of edits, saves and reopenings, every open file has the command's findings", async () => {
  const files = Object.fromEntries(NAMES.map((name) => [name, VERSIONS[name][0]]));
  const { project, editor } = await editing({ Gemfile: '', ...files }, { initializationOptions: { typingPause: 0 } });
  for (const name of NAMES) editor.open(name);
  const outcomes = new Set();

  for (const { name, version, action } of fc.sample(step, { seed: 15, numRuns: 60, unbiased: true })) {
    if (action === 'edit')
      editor.splice(name, 0, editor.text(name).length, VERSIONS[name][version % VERSIONS[name].length]);
    if (action === 'save') project.write({ [name]: editor.text(name) });
    if (action !== 'edit') editor.notify(action === 'save' ? 'didSave' : 'didClose', name);
    if (action === 'reopen') editor.open(name);

    const sources = Object.fromEntries(NAMES.map((each) => [each, editor.text(each)]));
    const { findings } = await lint({ cwd: project.root, sources, cache: false });
    for (const each of NAMES) {
      const expected = findings
        .filter(({ path }) => path === each)
        .map(({ line, message, related }) => [line, message, related.map((place) => place.line)]);
      const shown = (diagnostics) =>
        diagnostics.map(({ range, message, relatedInformation }, index) => {
          const related = relatedInformation.slice(0, expected[index]?.[2].length);
          return [range.start.line + 1, message, related.map(({ location }) => location.range.start.line + 1)];
        });
      await editor.diagnostics(each, (diagnostics) => JSON.stringify(shown(diagnostics)) === JSON.stringify(expected));
      outcomes.add(JSON.stringify(expected));
    }
  }
  expect(outcomes.size).toBeGreaterThan(5);
});
