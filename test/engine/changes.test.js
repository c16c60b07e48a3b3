import { rmSync } from 'node:fs';
import { relative } from 'node:path';
import { rules } from '../../rules/index.ts';
import { runLint } from '../../src/lint.ts';
import { Sandbox } from '../support/sandbox.js';

const CART = 'class Cart\n  def self.build = new\n  def total = 0\nend\n';
/** `Cart.build` is now an error. */
const BROKEN_CART = CART.replace('self.build = new', 'build = 1');
const SHOP = {
  Gemfile: '',
  'lib/cart.rb': CART,
  'lib/till.rb': 'class Till\n  def open = Cart.build\n  def old_mistake = Cart.total\nend\ndef old_warning = Cart\n',
};
const CAUSED = 'lib/till.rb:2 wrong-receiver';

const shop = (files) => new Sandbox({ ...SHOP, ...files }).commitAll();

function stage(sandbox, files) {
  for (const [name, text] of Object.entries(files)) {
    if (text === null) rmSync(sandbox.path(name));
    else sandbox.write({ [name]: text });
  }
  sandbox.git('add', '--all');
  return sandbox;
}

async function judge(sandbox, request) {
  let models = 0;
  const monitor = { phase: (name) => (models += Number(name === 'link')), progress() {} };
  const defaults = { rules, cwd: sandbox.root, paths: ['.'], cache: false, gems: false, monitor };
  const { report } = await runLint({ ...defaults, ...request });
  const found = report.findings.map(({ path, line, rule }) => `${relative(sandbox.root, path)}:${line} ${rule}`);
  return { ...report, found, models };
}

const foundIn = async (sandbox, request = { staged: true }) => (await judge(sandbox, request)).found;

describe.each([
  ['--changed-since', { changedSince: 'HEAD' }],
  ['--staged', { staged: true }],
  ['--pre-commit', { preCommitFiles: ['lib/cart.rb'] }],
])('%s', (_, request) => {
  test('reports the error that an edit causes elsewhere, and nothing older there', async () => {
    const { found, findings, paths } = await judge(stage(shop(), { 'lib/cart.rb': BROKEN_CART }), request);
    expect(found).toEqual([CAUSED]);
    expect(findings[0].notes).toContainEqual(expect.stringContaining('before the change'));
    expect(paths).toHaveLength(1);
  });

  test('builds no second model for an edit that breaks nothing', async () => {
    const edited = `# A cart.\n${CART.replace('= 0', '= 1 + 1')}`;
    expect(await judge(stage(shop(), { 'lib/cart.rb': edited }), request)).toMatchObject({ found: [], models: 1 });
  });
});

test.each([
  [
    'a deleted file',
    { 'lib/cart_factory.rb': 'class Cart\n  def self.total = 1\nend\n' },
    { 'lib/cart_factory.rb': null },
    ['lib/till.rb:3 wrong-receiver'],
  ],
  [
    'a mixin that a superclass loses',
    {
      'lib/base.rb': 'module Named\n  def label = 1\nend\nclass Base\n  extend Named\nend\n',
      'lib/middle.rb': 'class Middle < Base\nend\n',
      'lib/leaf.rb': 'class Leaf < Middle\nend\n',
      'lib/user.rb': 'class User\n  def show = Leaf.label\nend\n',
    },
    { 'lib/base.rb': 'module Named\n  def label = 1\nend\nclass Base\n  include Named\nend\n' },
    ['lib/user.rb:2 wrong-receiver'],
  ],
  [
    'a new method that kills a patch',
    {
      'lib/cheap.rb': 'module Cheap\n  def price = 0\nend\n',
      'lib/patch.rb': "require_relative 'cart'\nrequire_relative 'cheap'\nCart.include Cheap\n",
    },
    { 'lib/cart.rb': CART.replace('def total', 'def price = 1\n  def total') },
    ['lib/patch.rb:3 ineffective-include'],
  ],
  [
    'two requires that swap places',
    {
      'main.rb': "require_relative 'lib/cart'\nrequire_relative 'lib/trolley'\n",
      'lib/trolley.rb': 'class Trolley < Cart\nend\n',
    },
    { 'main.rb': "require_relative 'lib/trolley'\nrequire_relative 'lib/cart'\n" },
    ['lib/trolley.rb:1 premature-constant'],
  ],
  ['a renamed file', {}, { 'lib/cart.rb': null, 'lib/basket.rb': CART }, []],
])('%s', async (_, files, change, expected) => {
  expect(await foundIn(stage(shop(files), change))).toEqual(expected);
});

test.each([
  ['a comment', { 'lib/till.rb': `# rblint:disable wrong-receiver\n${SHOP['lib/till.rb']}` }],
  ['the config’s exclude', { '.rblint.yml': 'exclude: [lib/till.rb]\n' }],
  ['the config’s level', { '.rblint.yml': 'rules: { wrong-receiver: warning }\n' }],
])('%s holds for an error elsewhere', async (_, files) => {
  expect(await foundIn(stage(shop(files), { 'lib/cart.rb': BROKEN_CART }))).toEqual([]);
});

describe('in a Rails application whose gems are not installed', () => {
  const lockOf = (...gems) => `GEM\n  specs:\n${gems.map((gem) => `    ${gem}\n`).join('')}\nDEPENDENCIES\n`;
  const GEMS = ['activerecord (7.2.0)', 'railties (7.2.0)', 'secrets (1.0.0)'];
  const model = (name, body = '') => `class ${name} < ApplicationRecord\n${body}end\n`;
  const app = () =>
    new Sandbox({
      Gemfile: "gem 'railties'\ngem 'secrets'\n",
      'Gemfile.lock': lockOf(...GEMS),
      'config/application.rb':
        "require 'rails/all'\nBundler.require\nmodule Shop\n  class Application < Rails::Application\n  end\nend\n",
      'config/initializers/secrets.rb': 'module Secrets\n  def self.hint = 1\nend\n',
      'app/models/application_record.rb': 'class ApplicationRecord < ActiveRecord::Base\nend\n',
      'app/models/line_item.rb': model('LineItem', '  def self.cheapest = first\n'),
      'app/models/order.rb': model('Order', '  def bargain = LineItem.cheapest\n  def key = Secrets.key\n'),
      'app/views/orders/show.html.erb': '<h1>Order</h1>\n<%= LineItem.count %> <%= Elsewhere %>\n',
    }).commitAll();
  const RENAMED = { 'app/models/line_item.rb': null, 'app/models/position.rb': model('Position') };

  test('a renamed class is gone, from views too', async () => {
    expect(await foundIn(stage(app(), RENAMED))).toEqual([
      'app/models/order.rb:2 undefined-constant',
      'app/views/orders/show.html.erb:2 undefined-constant',
    ]);
  });

  test('a renamed method is gone', async () => {
    const change = { 'app/models/line_item.rb': model('LineItem', '  def self.dearest = last\n') };
    expect(await foundIn(stage(app(), change))).toEqual(['app/models/order.rb:2 undefined-method']);
  });

  test('a class may have moved into a gem that the same change adds', async () => {
    expect(await foundIn(stage(app(), { ...RENAMED, 'Gemfile.lock': lockOf(...GEMS, 'shop_core (1.0.0)') }))).toEqual(
      [],
    );
  });

  test('a gem’s module outlives the file that reopened it', async () => {
    expect(await foundIn(stage(app(), { 'config/initializers/secrets.rb': null }))).toEqual([]);
  });
});

test('a gem that leaves the lock takes the constants of its name along', async () => {
  const lock = (specs) => `GEM\n  specs:\n${specs}\nDEPENDENCIES\n`;
  const sandbox = shop({
    Gemfile: "gem 'tax-rates'\n",
    'Gemfile.lock': lock('    tax-rates (1.0.0)\n'),
    'main.rb': "require 'bundler'\nBundler.require\nTax::Rates.load\nOlderMistake.new\n",
  });
  stage(sandbox, { Gemfile: '', 'Gemfile.lock': lock('') });
  expect(await foundIn(sandbox, { staged: true, gems: true })).toEqual(['main.rb:3 undefined-constant']);
});

test('named paths limit the report, with or without a change', async () => {
  const sandbox = stage(shop(), { 'lib/cart.rb': BROKEN_CART });
  expect(await foundIn(sandbox, { paths: ['lib/cart.rb'] })).toEqual([]);
  expect(await foundIn(sandbox, { paths: ['lib/cart.rb'], changedSince: 'HEAD' })).toEqual([]);
  expect(await foundIn(sandbox, { paths: ['lib/till.rb'], changedSince: 'HEAD' })).toEqual([CAUSED]);
});

test('a change without Ruby builds no model', async () => {
  const sandbox = stage(shop(), { 'README.md': 'Hello.\n' });
  expect(await judge(sandbox, { preCommitFiles: ['README.md'] })).toMatchObject({ found: [], models: 0 });
});

describe('--staged', () => {
  test('reads what is staged, whatever the working tree holds', async () => {
    const sandbox = stage(shop(), { 'lib/cart.rb': BROKEN_CART }).write({ 'lib/cart.rb': CART });
    expect(await foundIn(sandbox)).toEqual([CAUSED]);
    rmSync(sandbox.path('lib/cart.rb'));
    expect(await foundIn(sandbox)).toEqual([CAUSED]);
    stage(sandbox, { 'lib/cart.rb': `${CART}\n` }).write({ 'lib/cart.rb': BROKEN_CART });
    expect(await foundIn(sandbox)).toEqual([]);
  });

  test('leaves out a file that was never added, and says so', async () => {
    const sandbox = stage(shop(), { 'lib/cart.rb': BROKEN_CART });
    sandbox.write({ 'lib/factory.rb': 'class Cart\n  def self.build = new\nend\n' });
    expect(await judge(sandbox, { staged: true })).toMatchObject({
      found: [CAUSED],
      notices: [{ kind: 'untracked-files', message: expect.stringContaining('lib/factory.rb') }],
    });
  });

  test('takes a first commit whole', async () => {
    const sandbox = new Sandbox(SHOP);
    sandbox.git('init', '--quiet');
    expect(await foundIn(stage(sandbox, {}))).toEqual([
      'lib/till.rb:3 wrong-receiver',
      'lib/till.rb:5 top-level-method',
    ]);
  });

  test('reports what only a merge breaks, and nothing that either side had', async () => {
    const sandbox = shop({ 'lib/till.rb': '' });
    sandbox.git('branch', 'side');
    sandbox.write({ 'lib/cart.rb': BROKEN_CART }).commitAll().git('checkout', '--quiet', 'side');
    sandbox.write(SHOP).commitAll().git('checkout', '--quiet', 'main');
    sandbox.git('merge', '--quiet', '--no-commit', 'side');
    expect(await foundIn(sandbox)).toEqual([CAUSED]);
    expect(await foundIn(sandbox, { preCommitFiles: ['lib/till.rb'] })).toEqual([CAUSED]);
  });
});

describe('--pre-commit', () => {
  test('takes of the named files those that a full run reports on', async () => {
    const names = ['lib/a.thor', 'vendor/old/old.rb', 'notes.txt', 'config/app.yml.erb', 'lib/b.dsl'];
    const files = Object.fromEntries(names.map((name) => [name, 'class Tool\nend\nmodule Tool\nend\n']));
    const sandbox = shop({ ...files, '.rblint.yml': "include: ['*.dsl']\n" });
    const { paths } = await judge(sandbox, { preCommitFiles: names });
    expect(paths).toEqual(['lib/a.thor', 'lib/b.dsl'].map((name) => sandbox.path(name)));
  });

  test('leaves a staged file of another batch to that batch', async () => {
    const sandbox = stage(shop(), { 'lib/cart.rb': BROKEN_CART, 'lib/till.rb': `${SHOP['lib/till.rb']}\n` });
    expect(await foundIn(sandbox, { preCommitFiles: ['lib/cart.rb'] })).toEqual([]);
    expect(await foundIn(sandbox, { preCommitFiles: ['lib/till.rb'] })).toContain(CAUSED);
  });

  test('uses the config and the baseline of an application in a subfolder', async () => {
    const files = Object.entries({ ...SHOP, '.rblint.yml': 'rules: { wrong-receiver: off }\n' });
    const sandbox = new Sandbox(Object.fromEntries(files.map(([name, text]) => [`shop/${name}`, text]))).commitAll();
    stage(sandbox, { 'shop/lib/cart.rb': BROKEN_CART, 'README.md': '' });
    expect(await foundIn(sandbox, { preCommitFiles: ['README.md', 'shop/lib/cart.rb'] })).toEqual([]);
  });
});

describe('a clone without all history', () => {
  function cloneOf(option) {
    const origin = shop();
    origin.git('config', 'uploadpack.allowFilter', 'true');
    origin.write({ 'lib/cart.rb': BROKEN_CART }).commitAll();
    const clone = new Sandbox();
    clone.git('clone', '--quiet', option, `file://${origin.root}`, '.');
    return clone;
  }

  test('a shallow one serves once it holds the base, and else says what to do', async () => {
    expect(await foundIn(cloneOf('--depth=2'), { changedSince: 'HEAD^' })).toEqual([CAUSED]);
    await expect(judge(cloneOf('--depth=1'), { changedSince: 'HEAD^' })).rejects.toThrow('fetch-depth: 0');
  });

  test('a partial one says what it lacks', async () => {
    const { notices } = await judge(cloneOf('--filter=blob:none'), { changedSince: 'HEAD^' });
    expect(notices).toMatchObject([{ kind: 'history-not-found' }]);
  });
});
