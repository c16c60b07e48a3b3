import { readFixture } from '../../scripts/cases/case-file.js';
import { extractFacts } from '../../src/syntax/extract-facts.ts';
import { loadParser } from '../../src/syntax/parser.ts';
import { buildProject } from '../../src/model/index.ts';

const parser = await loadParser();

/** The autoloaders of an application with two models, on that version of Rails. */
function autoloadedWith(setting, version = '7.1.0') {
  const { files } = readFixture(`
--- config/application.rb
class Shop < Rails::Application
  ${setting}
end
--- app/models/user.rb
--- app/models/admin/note.rb
`);
  const sources = Object.entries(files).map(([path, text]) => {
    const { outline, uses } = extractFacts(parser, text);
    return { path: `/shop/${path}`, gem: undefined, outline, uses: () => uses };
  });
  const gems = [{ name: 'railties', version, status: 'missing' }];
  return buildProject({ root: '/shop', files: sources, loadPaths: [], gems, unreadPaths: [] }).autoloaded;
}

test.each([
  ['6.1.7', 'config.load_defaults 6.1', 'exactly'],
  ['6.0.6', 'config.load_defaults "6.0"', 'exactly'],
  ['6.1.7', 'config.load_defaults 5.2; config.autoloader = :zeitwerk', 'exactly'],
  ['7.0.8', 'config.load_defaults 5.2', 'exactly'],
  ['6.1.7', 'config.load_defaults 5.2', 'nothing'],
  ['6.1.7', 'config.load_defaults 6.1; config.autoloader = :classic', 'nothing'],
  ['6.1.7', '', 'nothing'],
  ['5.2.8', 'config.load_defaults 5.2', 'nothing'],
])('Rails %s with `%s` enforces %s', (version, setting, enforces) => {
  const { expectations } = autoloadedWith(setting, version);
  expect([...expectations.values()].map((expectation) => expectation.enforces)).toEqual([enforces, enforces]);
});

test.each([
  ['Rails.autoloaders.main.inflector = Custom.new', 'the inflector is a custom one', 2],
  ['Rails.autoloaders.main.inflector.inflect(YAML.load_file(path))', 'an inflection is computed', 2],
  ['Rails.autoloaders.main.inflector.inflect("user" => ENV["NAME"])', 'an inflection is computed', 1],
  ['ActiveSupport::Inflector.inflections { |it| it.acronym(word) }', 'an acronym is computed', 2],
  ['Rails.autoloaders.main.collapse(folder)', 'the path for `collapse` is computed', 1],
  ['config.autoload_paths << folder', 'the path for `autoload_paths` is computed', 1],
])('`%s` is recorded with the number of files that it reaches', (setting, reason, files) => {
  expect(autoloadedWith(setting).unchecked).toEqual([
    expect.objectContaining({ path: '/shop/config/application.rb', reason, files }),
  ]);
});

test.each(['"#{root}/lib/#{name}"', 'theme.join("states.rb")'])('`ignore(%s)` reaches no file', (path) => {
  expect(autoloadedWith(`Rails.autoloaders.main.ignore(${path})`).unchecked).toEqual([]);
});
