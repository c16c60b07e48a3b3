import { at, open, shown, write } from './scratch.js';

const lock = (gems, head = 'GEM\n  remote: https://gems.example/') =>
  `${head}\n  specs:\n${gems.map((gem) => `    ${gem}\n`).join('')}\nDEPENDENCIES\n`;
const KETTLE = lock(['kettle (1.2.0)']);
const FROM_GIT = lock(
  ['kettle (1.2.0)'],
  'GIT\n  remote: git@example.com:shop/kettle.git\n  revision: 0123456789abcdef',
);
const installedIn = (home) => ({ [`${home}/gems/kettle-1.2.0/lib/kettle.rb`]: 'class Kettle; end' });
const bundlesOf = ({ input }) => Object.fromEntries(input.bundles.map(({ folder, gems }) => [shown(folder), gems]));

beforeEach(() => write({ '.git/HEAD': '', 'app.rb': 'Kettle.new' }));

describe('Bundler’s settings', () => {
  const SETTING = '---\nBUNDLE_PATH: "../store"\n';
  beforeEach(() => write({ 'Gemfile.lock': KETTLE, ...installedIn('../store/ruby/3.4.0') }));

  test.each([
    ['../home/.bundle/config', {}],
    ['../home/.bundle/config', { BUNDLE_USER_CONFIG: '', BUNDLE_USER_HOME: '', BUNDLE_PATH: '' }],
    ['../user/config', { BUNDLE_USER_HOME: '../user' }],
    ['../user.yml', { BUNDLE_USER_CONFIG: '../user.yml', BUNDLE_USER_HOME: '../user' }],
    ['../first.yml', { BUNDLE_CONFIG: '../first.yml', BUNDLE_USER_CONFIG: '../user.yml' }],
    ['../app/config', { BUNDLE_APP_CONFIG: '../app' }],
  ])('are read from %s with %j', async (path, environment) => {
    Object.assign(process.env, environment);
    write({ [path]: SETTING });
    expect((await open()).gems).toEqual({ kettle: 'indexed' });
  });

  test('are not read with BUNDLE_IGNORE_CONFIG', async () => {
    process.env.BUNDLE_IGNORE_CONFIG = '1';
    write({ '.bundle/config': SETTING });
    expect((await open()).gems).toEqual({ kettle: 'missing' });
  });
});

test.each([
  ['a local override', '../kettle', { '.bundle/config': 'BUNDLE_LOCAL__KETTLE: ../kettle\n' }],
  ['`bundle cache`', 'vendor/cache/kettle-0123456789ab', {}],
])('a git gem is found in %s', async (_, folder, files) => {
  write({ 'Gemfile.lock': FROM_GIT, [`${folder}/kettle.gemspec`]: '', [`${folder}/lib/kettle.rb`]: '', ...files });
  expect((await open()).known).toContain(`${folder}/lib/kettle.rb`);
});

test('gems are found beside the Ruby that a link on PATH leads to', async () => {
  process.env.PATH = at('../bin');
  write({ 'Gemfile.lock': KETTLE, '../ruby/bin/ruby': '', '../bin/ruby': { link: '../ruby/bin/ruby' } });
  write(installedIn('../ruby/lib/ruby/gems/3.4.0'));
  expect((await open()).gems).toEqual({ kettle: 'indexed' });
});

test.each([
  ['beside one without', { 'api/Gemfile.lock': KETTLE, 'docs/Gemfile': '' }, { api: ['kettle'], docs: undefined }],
  ['inside a gem', { 'docs/Gemfile.lock': KETTLE, 'a.gemspec': '' }, { '': undefined, docs: ['kettle'] }],
  ['around one without', { 'Gemfile.lock': KETTLE, 'docs/Gemfile': '' }, { '': ['kettle'], docs: undefined }],
  ['beside a broken one', { 'a/Gemfile.lock': KETTLE, 'b/Gemfile.lock': '' }, { a: ['kettle'], b: undefined }],
  [
    'for an engine that it names',
    { 'Gemfile.lock': lock(['kettle (1.2.0)'], 'PATH\n  remote: kettle'), 'kettle/Gemfile': '' },
    { '': ['kettle'] },
  ],
  ['of gems.rb', { 'gems.rb': '', 'gems.locked': KETTLE, 'Gemfile.lock': lock(['old (1.0)']) }, { '': ['kettle'] }],
])('a lock holds %s', async (_, files, bundles) => {
  write(files);
  const workspace = await open();
  expect(Object.keys(workspace.gems)).toEqual(['kettle']);
  expect(bundlesOf(workspace)).toStrictEqual(bundles);
});

describe('notices', () => {
  test.each([
    ['gems-not-found', { 'Gemfile.lock': KETTLE }, '1 of the 1 gems of Gemfile.lock could not be found (kettle)'],
    ['lock-not-found', { Gemfile: 'gem "kettle"' }, 'Gemfile has no lock'],
    ['lock-unreadable', { 'Gemfile.lock': `<<<<<<< HEAD\n${KETTLE}` }, 'merge conflict'],
    ['lock-unreadable', { 'Gemfile.lock/a': '' }, 'not a regular file'],
    ['locks-disagree', { 'a/Gemfile.lock': KETTLE, 'b/Gemfile.lock': lock(['kettle (2.0)']) }, 'different versions'],
  ])('%s, unless no gems were asked for', async (kind, files, words) => {
    write(files);
    expect((await open()).notices).toMatchObject([{ kind, message: expect.stringContaining(words) }]);
    expect((await open({ indexGems: false })).notices).toEqual([]);
  });

  test('none when all is installed, whatever an example inside lacks', async () => {
    write({ 'Gemfile.lock': KETTLE, 'example/Gemfile': 'gem "oven"', ...installedIn('vendor/bundle/ruby/3.4.0') });
    expect((await open()).notices).toEqual([]);
  });
});
