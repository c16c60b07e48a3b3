import { parse } from 'yaml';
import { Sandbox } from '../support/sandbox.js';

function init(files) {
  const sandbox = new Sandbox(files);
  const { status, stderr } = sandbox.rblint(['init']);
  expect(status).toBe(0);
  expect(sandbox.rblint().stderr).toBe('');
  return { config: parse(sandbox.read('.rblint.yml')), stderr };
}

test('without RuboCop it writes a config that sets nothing', () => {
  expect(init({}).config).toEqual({ exclude: null, rules: null, overrides: null });
});

test('it takes the excludes of .rubocop.yml and of the files that it inherits from', () => {
  const { config } = init({
    '.rubocop.yml': "inherit_from: [config/base.yml]\nAllCops:\n  Exclude: ['**/*_pb.rb', Rakefile, 'a: b/#c']\n",
    'config/base.yml': 'inherit_from: ../.rubocop.yml\nAllCops:\n  Exclude:\n    - db/**/*\n',
  });
  expect(config.exclude).toEqual(['db/**/*', '**/*_pb.rb', '/Rakefile', 'a: b/#c']);
});

test('a preference for compact style allows the harmless cases', () => {
  const { config } = init({ '.rubocop.yml': 'Style/ClassAndModuleChildren:\n  EnforcedStyle: compact\n' });
  expect(config.rules).toEqual({ 'compact-nesting': { 'allow-harmless': true } });
});

test('it says what it could not carry over, and runs none of it', () => {
  const { config, stderr } = init({
    '.rubocop.yml': `inherit_from: missing.yml
AllCops:
  Exclude:
  <% \`touch ran\`.each_line do |path| %>
    - <%= path %>
  <% end %>
    - !ruby/regexp /old_.*/
    - db/schema.rb
`,
  });
  expect(config.exclude).toEqual(['db/schema.rb']);
  expect(stderr).toMatch(/ERB\n.*regular expression.*\n.*missing\.yml/);
});

test('a broken .rubocop.yml does not stop it', () => {
  expect(init({ '.rubocop.yml': 'AllCops: [' }).stderr).toContain('.rubocop.yml: left out everything');
});

test('it never overwrites', () => {
  const sandbox = new Sandbox({ '.rblint.yml': '# Mine.\n' });
  expect(sandbox.rblint(['init'])).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
  expect(sandbox.read('.rblint.yml')).toBe('# Mine.\n');
});

test('it says so when the new config hides one further up', () => {
  const sandbox = new Sandbox({ '.rblint.yml': '', 'lib/a.rb': '' });
  expect(sandbox.rblint(['init'], { cwd: 'lib' }).stderr).toContain('will no longer use ../.rblint.yml');
});
