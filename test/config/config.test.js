import { loadConfig } from '../../src/config/config.ts';
import { pathMatcher } from '../../src/config/path-matcher.ts';
import { Sandbox } from '../support/sandbox.js';
import { toyFindings, toyReport, toyRequest } from '../support/toy-rules.js';

function configOf(content) {
  return loadConfig(toyRequest(new Sandbox({ '.rblint.yml': content })));
}

describe('rule settings', () => {
  const FILES = {
    '.rblint.yml': `
rules:
  no-foo: { level: error, loud: true }
  no-bar: off
overrides:
  - paths: [spec]
    rules: { no-foo: warning, no-bar: error }
  - paths: [spec/old/**]
    rules: { no-foo: { loud: false }, no-bar: off }
`,
    'a.rb': 'foo(bar)\n',
    'spec/a.rb': 'foo(bar)\n',
    'spec/old/a.rb': 'foo(bar)\n',
  };

  test.each([
    ['a.rb', ['error FOO!']],
    ['spec/a.rb', ['warning FOO!', 'error Found bar.']],
    ['spec/old/a.rb', ['warning Found foo.']],
  ])('later layers win in %s', async (path, expected) => {
    const { findings } = await toyReport(new Sandbox(FILES), { paths: [path] });
    expect(findings.map(({ severity, message }) => `${severity} ${message}`)).toEqual(expected);
  });

  test('selecting a rule revives it, except where an override turns it off', async () => {
    const found = await toyFindings(new Sandbox(FILES), { select: ['no-bar'] });
    expect(found).toEqual(['a.rb:1 no-bar', 'spec/a.rb:1 no-bar']);
  });

  test('ignoring beats selecting', async () => {
    expect(await toyFindings(new Sandbox(FILES), { select: ['no-foo'], ignore: ['no-foo'] })).toEqual([]);
  });
});

describe('finding the config', () => {
  const OFF = 'rules: { no-foo: off }';

  test('upward from the working directory, with its paths relative to itself', async () => {
    const sandbox = new Sandbox({ '.rblint.yml': 'exclude: [lib/a.rb]', 'lib/a.rb': 'foo', 'lib/b.rb': 'foo' });
    expect(await toyFindings(sandbox, { cwd: sandbox.path('lib') })).toEqual(['lib/b.rb:1 no-foo']);
  });

  test('upward from the named paths, when they lie elsewhere', async () => {
    const sandbox = new Sandbox({ 'app/.rblint.yml': OFF, 'app/lib/a.rb': 'foo(bar)' });
    expect(await toyFindings(sandbox, { paths: ['app/lib/a.rb'] })).toEqual(['app/lib/a.rb:1 no-bar']);
  });

  test('never above the repository', async () => {
    const sandbox = new Sandbox({ '.rblint.yml': OFF, 'app/.git/HEAD': '', 'app/a.rb': 'foo' });
    expect(await toyFindings(sandbox, { cwd: sandbox.path('app') })).toEqual(['app/a.rb:1 no-foo']);
  });

  test('a named one replaces the nearest, and is about the working directory', async () => {
    const files = { '.rblint.yml': OFF, 'ci/strict.yml': 'exclude: [/a.rb]', 'a.rb': 'foo', 'b.rb': 'foo' };
    expect(await toyFindings(new Sandbox(files), { config: 'ci/strict.yml' })).toEqual(['b.rb:1 no-foo']);
  });

  test('a named .rblint.yml is about its own folder, and outside that about the working directory', async () => {
    const files = { 'ci/.rblint.yml': 'exclude: [/a.rb]', 'ci/a.rb': 'foo', 'a.rb': 'foo', 'b.rb': 'foo' };
    expect(await toyFindings(new Sandbox(files), { config: 'ci/.rblint.yml' })).toEqual(['b.rb:1 no-foo']);
  });

  test('one that ends in .yaml is not passed over in silence', async () => {
    await expect(toyReport(new Sandbox({ '.rblint.yaml': OFF }))).rejects.toThrow('Rename it to .rblint.yml');
  });

  test('a named one must be a file', async () => {
    await expect(toyReport(new Sandbox({ 'ci/a': '' }), { config: 'ci' })).rejects.toThrow('ci: is a folder');
  });

  test('a named one must exist', async () => {
    await expect(toyReport(new Sandbox(), { config: 'nope.yml' })).rejects.toThrow('nope.yml: no such file');
  });
});

test('`include` adds files, and `exclude` holds even for a named file', async () => {
  const config = 'include: ["*.dsl"]\nexclude: [db]';
  const sandbox = new Sandbox({ '.rblint.yml': config, 'a.dsl': 'foo', 'a.txt': 'foo', 'db/schema.rb': 'foo' });
  expect(await toyFindings(sandbox)).toEqual(['a.dsl:1 no-foo']);
  expect(await toyReport(sandbox, { paths: ['db/schema.rb'] })).toMatchObject({ paths: [], findings: [] });
});

test.each([
  [['db'], 'engines/db/a.rb', true],
  [['db/'], 'db/migrate/a.rb', true],
  [['/db'], 'engines/db/a.rb', false],
  [['./db/*.rb'], 'db/a.rb', true],
  [['db/*.rb'], 'db/migrate/a.rb', false],
  [['db/**/*'], 'db/.hidden.rb', true],
  [['*_pb.rb'], 'lib/x_pb.rb', true],
  [['{app,lib}/old'], 'lib/old/a.rb', true],
  [['db', '!db/seeds.rb'], 'db/seeds.rb', false],
  [['db\\migrate\\**'], 'db/migrate/a.rb', true],
  [['app/\\[id\\].rb'], 'app/[id].rb', true],
  [['café'], 'cafe\u0301/a.rb', true],
  [['**'], '../elsewhere.rb', false],
])('the patterns %j on %s give %s', (patterns, path, expected) => {
  expect(pathMatcher(patterns, ['/p'])(path.startsWith('../') ? path.slice(2) : `/p/${path}`)).toBe(expected);
});

test.each([
  ['3.3', '3.3'],
  ['4.0', '4.0'],
  ['"3.4.1"', '3.4'],
])('target-ruby: %s means %s', async (written, targetRuby) => {
  expect(await configOf(`target-ruby: ${written}`)).toMatchObject({ targetRuby });
});

test.each(['', '# Nothing yet.\n', '---\nrules:\nexclude:\n', 'overrides:\n  - paths: [a.rb]\n    rules:\n'])(
  '%j changes nothing',
  async (text) => {
    expect(await toyFindings(new Sandbox({ '.rblint.yml': text, 'a.rb': 'foo' }))).toEqual(['a.rb:1 no-foo']);
  },
);

test.each([
  ['exlude: [a]', '1:1: Unknown key `exlude`. Did you mean `exclude`?'],
  ['rules:\n  no-fo: off', '2:3: Unknown rule `no-fo`. Did you mean `no-foo`?'],
  ['rules:\n  no-foo: warn', '2:11: `no-foo` must be one of `off`, `warning`, `error`. Did you mean `warning`?'],
  ['rules:\n  no-foo: false', '2:11: `no-foo` must be one of `off`, `warning`, `error`. Did you mean `off`?'],
  ['rules:\n  Style/Foo: off', '2:3: Unknown rule `Style/Foo`. Did you mean `no-foo`?'],
  ['no-foo: off', '1:1: `no-foo` belongs under `rules`.'],
  ['rules:\n  no-foo:\n    Exclude: [a]', '3:5: Unknown key `Exclude`. To turn a rule off for some paths'],
  ['overrides:\n  - { paths: [], files: [], rules: {} }', '2:18: Unknown key `files`. The keys here are'],
  ['rules:\n---\nexclude:', '2:1: Remove this `---`'],
  ['rules:\n  no-foo:\n    lod: true', '3:5: Unknown key `lod`. Did you mean `loud`?'],
  ['rules:\n  no-foo:\n    loud: yes', '3:11: `loud` must be `true` or `false`.'],
  [
    'rules:\n  no-foo:\n    level: eror',
    '3:12: `level` must be one of `off`, `warning`, `error`. Did you mean `error`?',
  ],
  ['overrides:\n  - rules: {}', '2:5: `paths` is missing.'],
  ['overrides:\n  - paths: [a]\n    rules: { nofoo: off }', '3:14: Unknown rule `nofoo`. Did you mean `no-foo`?'],
  ['exclude: db', '1:10: `exclude` must be a list.'],
  ['exclude:\n  - 3', '2:5: An entry of `exclude` must be text.'],
  ['target-ruby: 2.7', '1:14: `target-ruby` must be a Ruby version from 3.1 on'],
  ['target-ruby: 33', '1:14: `target-ruby` must be a Ruby version from 3.1 on'],
  ['target-ruby: latest', '1:14: `target-ruby` must be a Ruby version from 3.1 on'],
  ['- a', '1:1: The config must be a mapping'],
  ['rules: {}\nrules: {}', '2:1: Not valid YAML'],
  ['rules:\n\tno-foo: off', '2:1: Not valid YAML'],
  ['exclude:\n  - **/a.rb', /2:5: Not valid YAML.*Put quotes around/],
  ['exclude: !!js/function "x"', '1:10: Not valid YAML'],
  ['__proto__: { rules: {} }', '1:1: Unknown key `__proto__`'],
])('%j is refused with its place', async (text, message) => {
  await expect(configOf(text)).rejects.toThrow(typeof message === 'string' ? `.rblint.yml:${message}` : message);
});

test('every mistake is listed, in order', async () => {
  await expect(configOf('rules: { x: off }\nexlude: []')).rejects.toThrow(/:1:10: .*\n.*:2:1: /);
});

describe('saved on Windows', () => {
  const TEXT = '# Für später\r\nexclude:\r\n  - älter\\*.rb\r\nload-paths: [ext\\lib]\r\n';

  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['big-endian UTF-16 without a BOM', Buffer.from(TEXT, 'utf16le').swap16()],
  ])('as %s', async (_, bytes) => {
    const config = await configOf(bytes);
    expect(config.isExcluded(`${config.folder}/älter/a.rb`)).toBe(true);
    expect(config.loadPaths).toEqual([`${config.folder}/ext/lib`]);
  });

  test('in a code page, it is read if only comments go beyond ASCII, and else refused at the line', async () => {
    expect(await configOf(Buffer.from('# Für\ntarget-ruby: 3.3 # ä', 'latin1'))).toMatchObject({ targetRuby: '3.3' });
    await expect(configOf(Buffer.from(TEXT, 'latin1'))).rejects.toThrow('.rblint.yml:3: is not UTF-8');
  });
});
