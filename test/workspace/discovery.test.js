import { at, open, shown, touch, write } from './scratch.js';

const targets = async (...paths) => (await open(paths.length > 0 ? { paths } : {})).targets;

describe('which files are Ruby', () => {
  test('by name', async () => {
    const ruby = [
      '.irbrc',
      'Gemfile',
      'OLD.RB',
      'Rakefile',
      'a.gemspec',
      'a.jbuilder',
      'a.rake',
      'a.rb',
      'café au lait.rb',
    ];
    touch(...ruby, 'a.rbs', 'a.html.erb', 'a.rb~', 'a.rb.orig', '.#a.rb', '._a.rb', 'LICENSE', 'folder.rb/notes.txt');
    expect(await targets()).toEqual(ruby);
  });

  test.each([
    ['#!/usr/bin/env ruby\n', true],
    ['#!/usr/bin/ruby -w\r\n', true],
    ['#! /usr/bin/env -S ruby3.1 --disable-gems\n', true],
    ['\ufeff#!/usr/bin/env jruby', true],
    ['#!/bin/sh\nexec ruby "$0"\n', false],
    ['#!/opt/ruby/bin/bash\n', false],
    ['#!/usr/bin/env rubyfmt\n', false],
    ['# ruby\n', false],
  ])('by the first line %j', async (text, isRuby) => {
    write({ 'bin/tool': text });
    expect(await targets()).toEqual(isRuby ? ['bin/tool'] : []);
  });

  test('by being named, or included by the config', async () => {
    touch('named.txt', 'included.conf', 'other.conf');
    const { targets } = await open({ paths: ['.', 'named.txt'], isIncluded: (path) => path === at('included.conf') });
    expect(targets).toEqual(['included.conf', 'named.txt']);
  });
});

describe('skipped folders', () => {
  beforeEach(() => touch('Gemfile', 'vendor/a/v.rb', 'tmp/t.rb', 'web/node_modules/n.rb', '.bundle/b.rb'));

  test('are not read', async () => {
    expect((await open()).known).toEqual(['Gemfile']);
  });

  test('are checked when named', async () => {
    expect(await targets('vendor', 'tmp/t.rb')).toEqual(['tmp/t.rb', 'vendor/a/v.rb']);
    expect(await targets('.', 'web/node_modules')).toEqual(['Gemfile', 'web/node_modules/n.rb']);
  });

  test('are known but not reported under lib, whose code may use them', async () => {
    touch('lib/shop/vendor/thor.rb');
    expect(await open()).toMatchObject({ targets: ['Gemfile'], known: ['Gemfile', 'lib/shop/vendor/thor.rb'] });
  });

  test('include gem homes and second checkouts under any name', async () => {
    touch('deps/specifications/a-1.0.gemspec', 'deps/gems/a-1.0/lib/a.rb', 'feature/a.rb');
    write({ 'feature/.git': 'gitdir: /src/shop/.git/worktrees/feature\n' });
    expect((await open()).known).toEqual(['Gemfile']);
  });
});

describe('.gitignore', () => {
  test('is read as git reads it', async () => {
    touch('build/a.rb', 'lib/build/b.rb', 'x.gen.rb', 'keep.gen.rb', 'lib/y.gen.rb', 'lib/Local.rb', 'lib/local.rb');
    write({ '.gitignore': '\ufeff/build/\r\n*.gen.rb\r\n!keep.gen.rb\r\n', 'lib/.gitignore': '!y.gen.rb\nlocal.rb' });
    expect(await targets()).toEqual(['keep.gen.rb', 'lib/Local.rb', 'lib/build/b.rb', 'lib/y.gen.rb']);
  });

  test('of the repository holds for a run in a subfolder', async () => {
    touch('lib/a.rb', 'lib/b.rb', 'lib/c.rb');
    write({ '.gitignore': 'lib/a.rb\n', '.git/info/exclude': 'b.rb\n' });
    expect((await open({ cwd: at('lib') })).targets).toEqual(['lib/c.rb']);
  });

  test('gives way to a named path', async () => {
    touch('Gemfile', 'build/deep/a.rb', 'local.rb');
    write({ '.gitignore': 'build\nlocal.rb\n' });
    expect(await targets('build', 'local.rb')).toEqual(['build/deep/a.rb', 'local.rb']);
  });

  test("hides an application's schema from the report, and not from the model", async () => {
    touch('Gemfile', 'db/schema.rb', 'db/seeds.rb');
    write({ '.gitignore': 'db/*.rb\n' });
    expect(await open()).toMatchObject({ targets: ['Gemfile'], known: ['Gemfile', 'db/schema.rb'] });
    expect(await targets('db/schema.rb')).toEqual(['db/schema.rb']);
  });

  test.each(['config', 'secrets.rb\napplication.rb'])(
    "with %j hides an application's config from the report alone",
    async (rule) => {
      touch('Gemfile', 'config/application.rb', 'config/initializers/secrets.rb', 'tools/config/secrets.rb');
      write({ '.gitignore': rule });
      const known = ['Gemfile', 'config/application.rb', 'config/initializers/secrets.rb'];
      expect(await open()).toMatchObject({ targets: ['Gemfile'], known });
    },
  );

  test('hides an executable from the report, and not from the model', async () => {
    touch('Gemfile');
    write({ '.gitignore': 'mill\n', 'bin/mill': '#!/usr/bin/env ruby\n' });
    expect(await open()).toMatchObject({ targets: ['Gemfile'], known: ['Gemfile', 'bin/mill'] });
  });

  test('outside the repository does not count', async () => {
    touch('.git/HEAD', 'a.rb');
    write({ '../.gitignore': '*.rb\n' });
    expect(await targets()).toEqual(['a.rb']);
  });
});

describe('the project around named paths', () => {
  test.each(['.git/HEAD', 'Gemfile', 'Rakefile', 'shop.gemspec', '.rblint.yml'])('is marked by %s', async (marker) => {
    touch(marker, 'src/a.rb', 'other/b.rb');
    const { known, targets, input } = await open({ cwd: at('..'), paths: ['project/src/a.rb'] });
    expect(targets).toEqual(['src/a.rb']);
    expect(known).toContain('other/b.rb');
    expect(input.root).toBe(at('.'));
  });

  test('is the outermost one in the repository', async () => {
    touch('../Gemfile', '.git/HEAD', 'engines/pay/pay.gemspec', 'engines/pay/lib/pay.rb', 'app/cart.rb');
    const { known } = await open({ paths: ['engines/pay/lib'] });
    expect(known).toEqual(['app/cart.rb', 'engines/pay/lib/pay.rb', 'engines/pay/pay.gemspec']);
  });

  test('takes in a submodule', async () => {
    touch('.git/HEAD', 'cart.rb', 'pay/pay.rb');
    write({ 'pay/.git': 'gitdir: ../.git/modules/pay\n' });
    expect((await open({ paths: ['pay'] })).known).toEqual(['cart.rb', 'pay/pay.rb']);
  });

  test('is the inner one where a full run would not come', async () => {
    touch('Gemfile', 'vendor/pay/pay.gemspec', 'vendor/pay/pay.rb');
    expect(shown((await open({ paths: ['vendor/pay/pay.rb'] })).input.root)).toBe('vendor/pay');
  });

  test('is still the outermost one inside a folder that a repository ignores', async () => {
    touch('.git/HEAD', 'work/shop/Gemfile', 'work/shop/pay/pay.gemspec', 'work/shop/pay/pay.rb');
    write({ '.gitignore': '/work\n' });
    expect(shown((await open({ paths: ['work/shop/pay/pay.rb'] })).input.root)).toBe('work/shop');
  });

  test('is the working directory if that has a lib folder', async () => {
    touch('lib/a.rb', 'test/a_test.rb');
    expect((await open({ paths: ['test/a_test.rb'] })).known).toEqual(['lib/a.rb', 'test/a_test.rb']);
  });

  test('is not a repository of dotfiles in the home folder', async () => {
    touch('../home/.git/HEAD', '../home/Gemfile', '../home/a.rb', '../home/notes/b.rb');
    expect((await open({ cwd: at('../home'), paths: ['a.rb'] })).known).toEqual(['../home/a.rb']);
  });

  test('can be an application whose folder is the home', async () => {
    process.env.HOME = at('.');
    touch('Gemfile', 'app/a.rb', 'app/b.rb');
    expect((await open({ paths: ['app/a.rb'] })).known).toEqual(['Gemfile', 'app/a.rb', 'app/b.rb']);
  });

  test('is known though the config excludes it', async () => {
    touch('a.rb', 'db/schema.rb');
    const workspace = await open({ paths: ['.', 'db/schema.rb'], isExcluded: (path) => path.includes('/db/') });
    expect(workspace).toMatchObject({ targets: ['a.rb'], known: ['a.rb', 'db/schema.rb'] });
  });

  test('is only what a lone file requires', async () => {
    write({ 'a.rb': 'require_relative "sub/b"\nrequire_relative "gone"', 'sub/b.rb': 'require_relative "../a.rb"' });
    touch('neighbour.rb', '../above.rb');
    expect(await open({ paths: ['a.rb'] })).toMatchObject({ targets: ['a.rb'], known: ['a.rb', 'sub/b.rb'] });
  });

  test('gains what a file named in a skipped folder requires', async () => {
    write({ Gemfile: '', 'tmp/a.rb': 'require_relative "b"', 'tmp/b.rb': '', 'tmp/c.rb': '' });
    expect((await open({ paths: ['tmp/a.rb'] })).known).toEqual(['Gemfile', 'tmp/a.rb', 'tmp/b.rb']);
  });

  test('takes bytes in place of a file, which need not exist', async () => {
    write({ Gemfile: '', 'a.rb': 'Old' });
    const overlays = new Map(['a.rb', 'new/b.rb'].map((path) => [at(path), Buffer.from('New')]));
    const { targets, known, read } = await open({ paths: ['a.rb', 'new/b.rb'], overlays });
    expect(targets).toEqual(['a.rb', 'new/b.rb']);
    expect(known).toContain('Gemfile');
    expect(read(at('a.rb')).text).toBe('New');
  });

  test('a missing path is named as it was written', async () => {
    await expect(open({ paths: ['./nope.rb'] })).rejects.toThrow('./nope.rb: no such file or folder');
  });
});

describe('symbolic links', () => {
  test('list a file once, under its own name, and loops end', async () => {
    write({
      'lib/z.rb': '',
      'a.rb': { link: 'lib/z.rb' },
      current: { link: 'lib' },
      'lib/up': { link: '..' },
      'lib/out': { link: '../..' },
      '../outside.rb': '',
    });
    expect(await open()).toMatchObject({ known: ['lib/z.rb'], failures: {} });
  });

  test('lead to folders outside the project', async () => {
    write({ '../shared/a.rb': '', '../shared/again': { link: '.' }, common: { link: '../shared' } });
    expect(await targets()).toEqual(['common/a.rb']);
  });

  test('that are named select the files that they lead to', async () => {
    write({ Gemfile: '', 'lib/a.rb': '', current: { link: 'lib' } });
    expect(await targets('current', 'current/a.rb')).toEqual(['lib/a.rb']);
  });
});

describe('the target Ruby', () => {
  test.each([
    [{ '.ruby-version': 'ruby-3.2.2\r\n' }, '3.2'],
    [{ '.ruby-version': Buffer.from('\ufeff3.4.1\r\n', 'utf16le') }, '3.4'],
    [{ '.ruby-version': 'jruby-9.4.0.0' }, undefined],
    [{ '.tool-versions': 'nodejs 20.1.0\nruby 3.3.0\n' }, '3.3'],
    [{ 'mise.toml': '[tools]\nruby = "4.0"\n' }, '4.0'],
    [{ Gemfile: 'ruby "3.1.4"' }, '3.1'],
    [{ Gemfile: "ruby '~> 3.3.1'" }, '3.3'],
    [{ Gemfile: "ruby '~> 3.3'" }, undefined],
    [{ Gemfile: 'ruby ">= 3.1"' }, undefined],
    [{ Gemfile: 'ruby "3.1.4"', '.ruby-version': '3.2' }, '3.2'],
    [{ '.ruby-version': '3.2', 'tool/.ruby-version': '3.4' }, undefined],
    [{ 'tool/.ruby-version': '3.4' }, undefined],
  ])('from %j is %s', async (files, version) => {
    write(files);
    expect((await open()).input.targetRuby).toBe(version);
  });

  test('from the config comes first', async () => {
    write({ '.ruby-version': '3.2' });
    expect((await open({ targetRuby: '3.4' })).input.targetRuby).toBe('3.4');
  });
});
