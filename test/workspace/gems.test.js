import { rmSync } from 'node:fs';
import { at, open, shown, write } from './scratch.js';

const VENDORED = 'vendor/bundle/ruby/3.3.0';

const section = (head, ...gems) => `${head}\n  specs:\n${gems.map((gem) => `    ${gem}\n`).join('')}\n`;
const lockOf = (...sections) => `${sections.join('')}PLATFORMS\n  ruby\n\nDEPENDENCIES\n`;
const lock = (...gems) => lockOf(section('GEM\n  remote: https://rubygems.org/', ...gems));

function install(fullName, files, { home = VENDORED, gemspec = '# gemspec' } = {}) {
  write({ [`${home}/specifications/${fullName}.gemspec`]: gemspec });
  for (const [path, text] of Object.entries(files)) write({ [`${home}/gems/${fullName}/${path}`]: text });
}

const gemFiles = ({ input }) => input.files.filter(({ gem }) => gem).map(({ path }) => shown(path));
const KETTLE = { 'lib/kettle.rb': 'class Kettle; end' };

beforeEach(() => write({ 'Gemfile.lock': lock('kettle (1.2.0)'), 'app.rb': 'Kettle.new' }));

test('a gem without a `lib` is read beyond its load path, but for its tests', async () => {
  const files = { 'ports/dsl/kettle.rb': '', 'controllers/client.rb': '', 'spec/client_spec.rb': '' };
  install('kettle-1.2.0', files, { gemspec: 's.require_paths = ["ports/dsl"]' });
  const folder = `${VENDORED}/gems/kettle-1.2.0`;
  expect(gemFiles(await open())).toEqual([`${folder}/controllers/client.rb`, `${folder}/ports/dsl/kettle.rb`]);
});

test("an engine's classes are read where its root lies inside the gem", async () => {
  install('kettle-1.2.0', { ...KETTLE, 'rails/app/models/spout.rb': '', 'spec/app/models/dummy.rb': '' });
  const endings = gemFiles(await open()).map((path) => path.split('kettle-1.2.0/')[1]);
  expect(endings).toEqual(['lib/kettle.rb', 'rails/app/models/spout.rb']);
});

test("an engine's routes and initializers are read, though nothing names the engine", async () => {
  write({ 'app.rb': '' });
  install('kettle-1.2.0', {
    ...KETTLE,
    'config/routes.rb': '',
    'config/routes/admin.rb': '',
    'config/initializers/tea.rb': '',
    'config/puma.rb': '',
  });
  const endings = gemFiles(await open()).map((path) => path.split('kettle-1.2.0/')[1]);
  expect(endings).toEqual([
    'config/initializers/tea.rb',
    'config/routes.rb',
    'config/routes/admin.rb',
    'lib/kettle.rb',
  ]);
});

test('the locked version is indexed, without its tests, and never reported on', async () => {
  install('kettle-1.2.0', { ...KETTLE, 'test/kettle_test.rb': '', 'lib/kettle/binary.txt': '' });
  install('kettle-1.2.0.1', KETTLE);
  const workspace = await open();
  expect(workspace).toMatchObject({ gems: { kettle: 'indexed' }, targets: ['app.rb'] });
  expect(gemFiles(workspace)).toEqual([`${VENDORED}/gems/kettle-1.2.0/lib/kettle.rb`]);
  expect(workspace.input.gems[0].version).toBe('1.2.0');
  expect(workspace.input.loadPaths.map(shown)).toEqual([`${VENDORED}/gems/kettle-1.2.0/lib`]);
  expect(workspace.read(at(gemFiles(workspace)[0])).text).toBe('class Kettle; end');
});

describe('places', () => {
  test.each([
    ['.bundle/ruby/3.3.0'],
    ['../gems/ruby/3.3.0', { BUNDLE_PATH: '../gems' }],
    ['../gems', { GEM_HOME: '../gems' }],
    ['../gems', { GEM_PATH: '../none:../gems' }],
    ['../home/.gem/ruby/3.3.0'],
    ['../home/.local/share/gem/ruby/3.3.0'],
    ['../home/.rbenv/versions/3.3.1/lib/ruby/gems/3.3.0'],
    ['../rbenv/versions/3.3.1/lib/ruby/gems/3.3.0', { RBENV_ROOT: '../rbenv' }],
    ['../home/.asdf/installs/ruby/3.3.1/lib/ruby/gems/3.3.0'],
    ['../home/.local/share/mise/installs/ruby/3.3.1/lib/ruby/gems/3.3.0'],
    ['../home/.rvm/gems/ruby-3.3.1@shop'],
    ['../home/.rubies/ruby-3.3.1/lib/ruby/gems/3.3.0'],
  ])('%s', async (home, environment = {}) => {
    Object.assign(process.env, environment);
    install('kettle-1.2.0', KETTLE, { home });
    expect(gemFiles(await open())).toEqual([`${home}/gems/kettle-1.2.0/lib/kettle.rb`]);
  });

  test('beside the ruby on PATH', async () => {
    process.env.PATH = at('../ruby/bin');
    write({ '../ruby/bin/ruby': '' });
    install('kettle-1.2.0', KETTLE, { home: '../ruby/lib/ruby/gems/3.3.0' });
    expect((await open()).gems).toEqual({ kettle: 'indexed' });
  });

  test("Bundler's configured path comes first", async () => {
    write({ '.bundle/config': '---\r\nBUNDLE_PATH: "~/deps"\r\n' });
    install('kettle-1.2.0', KETTLE);
    install('kettle-1.2.0', KETTLE, { home: '../home/deps/ruby/3.3.0' });
    expect(gemFiles(await open())).toEqual(['../home/deps/ruby/3.3.0/gems/kettle-1.2.0/lib/kettle.rb']);
  });

  test('a gem whose gemspec was stripped', async () => {
    write({ [`${VENDORED}/gems/kettle-1.2.0/lib/kettle.rb`]: '' });
    expect((await open()).gems).toEqual({ kettle: 'indexed' });
  });

  test('one gem of a git repository', async () => {
    const head = 'GIT\n  remote: git@example.com:shop/kitchen.git\n  revision: 0123456789abcdef0123';
    const folder = `${VENDORED}/bundler/gems/kitchen-0123456789ab`;
    write({
      'Gemfile.lock': lockOf(section(head, 'kettle (1.2.0)')),
      [`${folder}/kettle/kettle.gemspec`]: '',
      [`${folder}/kettle/lib/kettle.rb`]: '',
      [`${folder}/oven/lib/oven.rb`]: '',
    });
    expect(gemFiles(await open())).toEqual([`${folder}/kettle/lib/kettle.rb`]);
  });

  test("a gemspec's require paths, and an engine's app folder", async () => {
    const files = { 'src/kettle.rb': '', 'lib/unloadable.rb': '', 'app/models/spout.rb': '' };
    install('kettle-1.2.0', files, { gemspec: 's.require_paths = ["src".freeze]' });
    expect(gemFiles(await open()).map((path) => path.split('1.2.0/')[1])).toEqual([
      'app/models/spout.rb',
      'src/kettle.rb',
    ]);
  });
});

describe('a path gem', () => {
  const lockAt = (path) => lockOf(section(`PATH\n  remote: ${path}`, 'kettle (1.2.0)'));

  test('is read afresh after an edit', async () => {
    write({ 'Gemfile.lock': lockAt('../kettle'), '../kettle/kettle.gemspec': '', '../kettle/lib/kettle.rb': 'Old' });
    const cacheFolder = at('../cache');
    await open({ cacheFolder });
    write({ '../kettle/lib/kettle.rb': 'New' });
    const workspace = await open({ cacheFolder });
    expect(workspace).toMatchObject({ parsed: 1, targets: ['app.rb'] });
    expect(workspace.input.files.find(({ gem }) => gem === 'kettle').outline.rootNames).toEqual(['New']);
  });

  test("inside the project stays the project's own", async () => {
    write({ 'Gemfile.lock': lockAt('.'), 'kettle.gemspec': '', ...KETTLE });
    const workspace = await open();
    expect(workspace).toMatchObject({ gems: { kettle: 'indexed' }, targets: workspace.known });
    expect(workspace.known).toEqual(['app.rb', 'kettle.gemspec', 'lib/kettle.rb']);
  });
});

describe('on demand', () => {
  test.each([
    ['require "tea_pot/lid"', 'teaware', { 'lib/tea_pot/lid.rb': '' }],
    ['TeaPot::Lid', 'teaware', { 'lib/tea_pot/lid.rb': '' }],
    ['Tea::Green', 'tea-sdk-green', { 'lib/tea-sdk-green/client.rb': '' }],
    ['T.let(1)', 'typing', { 'lib/typing.rb': 'module T; end' }],
    ['include Brewable', 'teaware', { 'app/models/concerns/brewable.rb': '' }],
  ])('%s calls for %s', async (text, name, files) => {
    write({ 'Gemfile.lock': lock(`${name} (1.0)`), 'app.rb': text });
    install(`${name}-1.0`, files);
    expect((await open()).gems).toEqual({ [name]: 'indexed' });
  });

  test('a gem calls for the dependencies that it mentions, and the rest are not parsed', async () => {
    const kettle = 'kettle (1.2.0)\n      lid\n      spout (>= 1, < 3)';
    write({ 'Gemfile.lock': lock(kettle, 'lid (1.0)', 'oven (1.0)', 'spout (1.0)\n      tin', 'tin (1.0)') });
    install('kettle-1.2.0', { 'lib/kettle.rb': 'require "tin"; Oven.warm if defined?(Oven)' });
    install('tin-1.0', { 'lib/tin.rb': 'Spout; Kettle' });
    for (const name of ['lid', 'oven', 'spout']) install(`${name}-1.0`, { [`lib/${name}.rb`]: '' });
    expect(await open()).toMatchObject({
      gems: { kettle: 'indexed', lid: 'unused', oven: 'unused', spout: 'indexed', tin: 'indexed' },
      parsed: 4,
    });
  });
});

describe('what stays unknown', () => {
  test('a gem that is installed in another version only', async () => {
    install('kettle-1.3.0', KETTLE);
    expect(await open()).toMatchObject({ gems: { kettle: 'missing' }, known: ['app.rb'], failures: {} });
  });

  test('every gem, when indexing is off', async () => {
    install('kettle-1.2.0', KETTLE);
    expect(await open({ indexGems: false })).toMatchObject({ gems: { kettle: 'missing' }, known: ['app.rb'] });
  });

  test.each([
    ['kettle-1.2.0', 's.extensions = ["ext/extconf.rb".freeze]', 'native'],
    ['kettle-1.2.0-x86_64-linux', '# stub: kettle 1.2.0 x86_64-linux lib', 'native'],
    ['kettle-1.2.0', '# stub: kettle 1.2.0 ruby lib\ns.extensions = []', 'indexed'],
  ])('compiled code: %s with %j is %s', async (fullName, gemspec, status) => {
    write({ 'Gemfile.lock': lock('kettle (1.2.0-arm64-darwin)', 'kettle (1.2.0-x86_64-linux)') });
    install(fullName, KETTLE, { gemspec });
    expect((await open()).gems).toEqual({ kettle: status });
  });

  test('a gem with a file that cannot be read', async () => {
    install('kettle-1.2.0', { ...KETTLE, 'lib/kettle/blob.rb': Buffer.alloc(64) });
    expect(await open()).toMatchObject({ gems: { kettle: 'native' }, failures: {} });
  });

  test('a gem that two bundles lock in different versions', async () => {
    rmSync(at('Gemfile.lock'));
    write({ 'a/Gemfile.lock': lock('kettle (1.2.0)'), 'b/Gemfile.lock': lock('kettle (1.3.0)') });
    install('kettle-1.2.0', KETTLE, { home: `a/${VENDORED}` });
    expect((await open()).gems).toEqual({ kettle: 'missing' });
  });

  test.each([
    ['is empty', ''],
    ['has merge conflicts', `<<<<<<< HEAD\n${lock('kettle (1.2.0)')}=======\n>>>>>>> main\n`],
  ])('the whole bundle, when the lock %s', async (_, text) => {
    write({ 'Gemfile.lock': text });
    expect((await open()).gems).toBeUndefined();
  });
});

test('a lock saved on Windows is read', async () => {
  write({ 'Gemfile.lock': `\ufeff${lock('kettle (1.2.0)').replaceAll('\n', '\r\n')}` });
  install('kettle-1.2.0', KETTLE);
  expect((await open()).gems).toEqual({ kettle: 'indexed' });
});

test("a gem's facts are cached by version, for all projects", async () => {
  const [home, cacheFolder] = ['../home/.gem/ruby/3.3.0', at('../cache')];
  install('kettle-1.2.0', KETTLE, { home });
  install('kettle-1.3.0', { 'lib/kettle.rb': 'class Kettle < Pot; end' }, { home });
  const cold = await open({ cacheFolder });
  expect((await open({ cacheFolder })).facts()).toEqual(cold.facts());

  write({ '../other/Gemfile.lock': lock('kettle (1.2.0)'), '../other/app.rb': 'Kettle' });
  expect(await open({ cacheFolder, cwd: at('../other') })).toMatchObject({ parsed: 1, gems: { kettle: 'indexed' } });

  write({ 'Gemfile.lock': lock('kettle (1.3.0)') });
  expect((await open({ cacheFolder })).facts()).toEqual((await open()).facts());
});
