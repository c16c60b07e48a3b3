import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { rules } from '../../rules/index.ts';
import { RuleSettings } from '../../src/config/rule-settings.ts';
import { checkFiles } from '../../src/engine/check-files.ts';
import { checkProject } from '../../src/engine/check-project.ts';
import { surveyProject } from '../../src/engine/open-project.ts';
import { describeGraph } from '../support/graph.js';
import { at, write } from '../workspace/scratch.js';

const SEED = Number(process.env.SEED ?? 1);
const CLASSES = ['Clock', 'Shop::Cart', 'Pager', 'Ticking'];
const PATHS = ['lib/shop.rb', 'lib/clock.rb', 'lib/shop/cart.rb', 'lib/pager.rb', 'test/clock_test.rb', 'main.rb'];
const GEM = {
  '../gems/gems/chimes-1.0/lib/chimes.rb': 'module Chimes\n  TONE = 1\n  def ring = 1\nend\n',
  '../gems/specifications/chimes-1.0.gemspec': '',
};
const lockOf = (gems) => `GEM\n  remote: https://gems.example/\n  specs:\n${gems}\nDEPENDENCIES\n  chimes\n`;

const oneOf = (...items) => fc.constantFrom(...items);
const locked = oneOf('', '    chimes (1.0)\n', '    chimes (2.0)\n');
const name = oneOf('now', 'ring', 'total', 'page', 'totl', 'method_missing');
const expression = fc.oneof(
  name,
  oneOf('1', 'LIMIT', 'Shop::LIMIT', 'Chimes::TONE', 'TONE', 'super', 'Clock.now', 'Pager.new.page', 'return if @idle'),
  oneOf(':totl', '@pager = Pager.new', '@pager.totl', 'send(:ring)', 'defined?(LIMIT)', 'respond_to?(:page)'),
);
const member = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(oneOf('', 'self.'), name, expression)
      .map(([on, it, body]) => `def ${on}${it}\n    ${body}\n  end`),
  },
  oneOf(
    'include Ticking',
    'prepend Ticking',
    'include Chimes',
    'include Comparable',
    'class Fault < StandardError; end',
    'class Alarm < Clock; def ring = totl; end',
    'extend Ticking',
    'private',
    'LIMIT = 3',
    'alias old now',
  ),
);
const body = fc.record({ name: oneOf(...CLASSES), members: fc.array(member, { maxLength: 4 }) });
const requires = fc.subarray(['shop', 'clock', 'shop/cart', 'pager', 'chimes']);
const file = fc.record({ requires, comments: fc.nat(2), bodies: fc.array(body, { minLength: 1, maxLength: 2 }) });
const tree = fc.dictionary(oneOf(...PATHS), file, { minKeys: 3 });

function textOf({ requires, comments, bodies }) {
  const lines = bodies.flatMap(({ name, members }) => [
    `${name === 'Ticking' ? 'module' : 'class'} ${name}`,
    ...members.map((each) => `  ${each}`),
    'end',
  ]);
  return [
    '# Note.\n'.repeat(comments),
    ...requires.map((each) => `require '${each}'`),
    'module Shop; end',
    ...lines,
    '',
  ].join('\n');
}

/** Each edit changes the state, given the path of one of its files. */
const edit = (...parts) =>
  fc.tuple(...parts.slice(0, -1)).map((values) => (state, path) => parts.at(-1)(state, path, ...values));
const membersIn = ({ files }, path) => files[path].bodies[0].members;
const edits = fc.oneof(
  {
    weight: 5,
    arbitrary: edit(fc.nat(4), member, (state, path, index, text) => membersIn(state, path).splice(index, 0, text)),
  },
  { weight: 3, arbitrary: edit(fc.nat(3), (state, path, index) => membersIn(state, path).splice(index, 1)) },
  {
    weight: 4,
    arbitrary: edit(expression, (state, path, text) => {
      state.files[path].bodies[0].members = membersIn(state, path).map((each) =>
        each.replace(/\n.*\n/, `\n    ${text}\n`),
      );
    }),
  },
  edit(fc.nat(3), ({ files }, path, count) => (files[path].comments = count)),
  edit(body, ({ files }, path, added) => files[path].bodies.push(structuredClone(added))),
  edit(requires, ({ files }, path, features) => (files[path].requires = features)),
  edit(
    oneOf(...PATHS),
    ({ files }, path, other) => path !== other && (files[other] = files[path]) && delete files[path],
  ),
  edit(({ files }, path) => Object.keys(files).length > 1 && delete files[path]),
  edit(locked, (state, _, gems) => (state.gems = gems)),
  edit(
    oneOf('', 'target-ruby: "3.4"', 'rules: { compact-nesting: "off" }'),
    (state, _, config) => (state.config = config),
  ),
  edit(tree, (state, _, branch) => (state.files = structuredClone(branch))),
);

function save({ files, gems, config }) {
  for (const path of PATHS) rmSync(at(path), { force: true });
  const sources = Object.entries(files).map(([path, each]) => [path, textOf(each)]);
  write({ ...Object.fromEntries(sources), Gemfile: '', 'Gemfile.lock': lockOf(gems), '.rblint.yml': config });
}

/** The findings, and the graph. */
async function run(cache) {
  const phases = [];
  const monitor = { phase: (phase) => phases.push(phase), progress() {} };
  const request = { rules, cwd: at('.'), paths: ['.'], cache, monitor };
  const surveyed = await surveyProject(request);
  const opened = await surveyed.open();
  const { findings, failures } = checkFiles(opened, () => true, new RuleSettings(rules, surveyed.config, request));
  return { result: { findings, failures, graph: describeGraph(opened.project) }, isRestored: !phases.includes('link') };
}

/** The findings as the command gets them, and how many files it checked for that. */
async function lint(cache) {
  let checked = 0;
  const counter = { ...rules[0], id: 'counter', check: () => ((checked += 1), []) };
  const request = { rules: [...rules, counter], cwd: at('.'), paths: ['.'], cache };
  const { findings, failures, paths } = await checkProject(await surveyProject(request), request);
  return {
    report: JSON.parse(JSON.stringify({ findings, failures, paths })),
    spared: checked && paths.length - checked,
  };
}

test('after any sequence of edits, a warm run gives what a cold one does', async () => {
  write(GEM);
  process.env.GEM_HOME = at('../gems');
  let [restored, spared] = [0, 0];
  const steps = fc.array(fc.tuple(fc.nat(5), edits), { minLength: 8, maxLength: 12 });
  const property = fc.asyncProperty(tree, locked, steps, async (files, gems, sequence) => {
    const state = { files: structuredClone(files), gems, config: '' };
    for (const [pick, apply] of sequence) {
      const paths = Object.keys(state.files);
      apply(state, paths[pick % paths.length]);
      save(state);
      const warm = await run(at('../cache'));
      expect(warm.result).toEqual((await run(false)).result);
      restored += warm.isRestored;
      const linted = await lint(at('../findings'));
      expect(linted.report).toEqual((await lint(false)).report);
      spared += linted.spared;
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 15), endOnFailure: true });
  expect(restored).toBeGreaterThan(30);
  expect(spared).toBeGreaterThan(30);
}, 600_000);
