import { modelOf } from '../support/fixture.js';
import { constant, fileIn } from './ask.js';

describe('what a file sees', () => {
  const REPOSITORY = `
--- lib/shop.rb
module Shop; X = 1; end
class Till; def x = X; end
--- script/report.rb
require "shop"
include Shop
X
--- script/export.rb
require "shop"
def x = X
Elsewhere
--- script/other.rb
class Elsewhere; end
--- spec/support/names.rb
Y = 1
--- spec/till_spec.rb
Y`;

  test.each([
    ['a script sees its own top-level include', 'script/report.rb', 'X', 'Shop::X'],
    ['another script does not', 'script/export.rb', 'X', 'absent'],
    ['nor does the library', 'lib/shop.rb', 'X', 'absent'],
    ['a name that only one other program defines is that one', 'script/export.rb', 'Elsewhere', 'Elsewhere'],
    ['a test sees the support files', 'spec/till_spec.rb', 'Y', 'Y'],
  ])('%s', (_name, from, path, expected) => {
    expect(constant(REPOSITORY, path, { from })).toBe(expected);
  });

  test('a library sees the application that loads it', () => {
    const fixture = `${REPOSITORY}\n--- main.rb\nrequire "shop"\ninclude Shop`;
    expect(constant(fixture, 'X', { from: 'lib/shop.rb' })).toBe('Shop::X');
  });
});

describe('the order of two files', () => {
  function orderAfter(main) {
    const project = modelOf(`--- lib/parts/a.rb\n--- lib/parts/b.rb\n--- main.rb\n${main}`);
    const [a, b] = ['a', 'b'].map((name) => ({ file: fileIn(project, `lib/parts/${name}.rb`), offset: 0 }));
    return project.loadOrder.precedes(a, b) ? 'a b' : project.loadOrder.precedes(b, a) ? 'b a' : 'unknown';
  }

  test.each([
    ['require "parts/b"; require_relative "lib/parts/a"', 'b a'],
    ['load "parts/a.rb"; require File.expand_path("lib/parts/b", __dir__)', 'a b'],
    ['%w[b a].each { |name| require "parts/#{name}" }', 'b a'],
    ['Dir[File.join(__dir__, "lib/**/*.rb")].sort.each { |path| require path }', 'a b'],
    ['ROOT = File.dirname(__FILE__); require "#{ROOT}/lib/parts/a"; require ROOT + "/lib/parts/b"', 'a b'],
    ['require "parts/a"; require "parts/b" if ARGV.empty?', 'a b'],
    ['require "parts/b" if ARGV.empty?; require "parts/a"; require "parts/b"', 'unknown'],
    ['ARGV.each { |name| require "parts/#{name}" }', 'unknown'],
    ['autoload :B, "parts/b"; require "parts/a"', 'unknown'],
    ['require "parts/a"', 'unknown'],
  ])('%s', (main, expected) => {
    expect(orderAfter(main)).toBe(expected);
  });
});

test('a splat in a path stands for several of its parts', () => {
  const project = modelOf('--- lib/a/b.rb\n--- main.rb\nrequire File.join(__dir__, *%w[lib a b])');
  expect(fileIn(project).loads.map(({ to }) => to.path)).toEqual(['/project/lib/a/b.rb']);
});

test.each([
  ['Rails.root.join(path)', true],
  ['Rails.root.join("script", path)', false],
])('where %s is evaluated, a script has a top level: %s', (path, hasTopLevel) => {
  const project = modelOf(`
--- app/models/payload.rb
class Payload; def render(path) = instance_eval(File.read(${path})); end
--- script/tidy.rb
def tidy = 1`);
  expect(fileIn(project, 'script/tidy.rb').hasTopLevel).toBe(hasTopLevel);
});
