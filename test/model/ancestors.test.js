import { ancestryOf, chainOf, programOf } from '../../src/model/index.ts';
import { modelOf } from '../support/fixture.js';
import { ancestors, constant, fileIn } from './ask.js';

const MODULES = 'module A; end; module B; end; module C; end\n';

test.each([
  ['later includes come first', 'class K; include A; include B; end', 'K B A'],
  ['one include keeps its order', 'class K; include A, B; end', 'K A B'],
  ['prepends stand ahead', 'class K; prepend A; include B; prepend C; end', 'C A K B'],
  ['a module brings its own', 'module A; include B; prepend C; end; class K; include A; end', 'K C A B'],
  ['a repeat is skipped', 'module A; include B; end; class K; include B; include C; include A; end', 'K A C B'],
  ["the superclass's is skipped", 'class P; include A; end; class K < P; include A; end', 'K P A'],
  ['unless it got it later', 'class P; end; class K < P; include A; end; P.include A', 'K A P A'],
  ['a prepend does not look at the superclass', 'class P; include A; end; class K < P; prepend A; end', 'A K P A'],
  ['what a module gains later reaches its includers', 'class K; include A; end; A.include B', 'K A B'],
  ['a late prepend too', 'class K; include A; end; A.prepend B', 'K B A'],
  ['a late include is skipped if it is already behind', 'class K; include B; include A; end; A.include B', 'K A B'],
  ['and repeated if it is only ahead', 'class K; include A; include B; end; A.include B', 'K B A B'],
  [
    'whether it gets past an includer that has it depends on the version',
    'class K; include A; end; class L; include B; include A; end; A.include B',
    'K A B?',
  ],
  ['a constant list', 'class K; ALL = [A, B].freeze; ALL.each { |each| include each }; end', 'K B A'],
  ['send', 'class K; end; K.send(:include, A); K.__send__("prepend", B)', 'B K A'],
  ['class_eval', 'class K; end; K.class_eval { include A }', 'K A'],
  ['an alias of the class', 'class K; end; L = K; class L; include A; end', 'K A'],
  ['a list', 'class K; end; [A, B].each { |each| K.include each }', 'K B A'],
  ['a list in reverse', 'class K; end; [A, B].reverse_each { |each| K.include each }', 'K A B'],
  ['a splat', 'class K; include(*[A, B]); end', 'K A B'],
  ['Class.new', 'class P; end; K = Class.new(P) { include A }', 'K A P'],
  ['a hook', 'module A; def self.included(base) = base.include(B); end; class K; include A; end', 'K B A'],
  ['inherited', 'class P; def self.inherited(child) = child.prepend(A); end; class K < P; end', 'A K P'],
  ['a condition', 'class K; include A if ARGV.empty?; end', 'K A?'],
  ['a method that may never run', 'class K; def self.install = include(A); end', 'K A?'],
  ["a gem's superclass", 'class K < Some::Base; end', 'K Some::Base'],
  ['a cycle of includes', 'module A; include B; end; module B; include A; end; class K; include A; end', 'K A B'],
])('%s', (_name, code, expected) => {
  expect(ancestors(MODULES + code, 'K').join(' ')).toBe(expected);
});

test('a singleton class inherits the extensions of the superclass', () => {
  const code = `${MODULES} class P; extend A; end; class K < P; class << self; prepend B; end; extend C; end`;
  expect(ancestors(code, 'K.singleton')).toEqual(['B', '#<Class:K>', 'C', '#<Class:P>', 'A']);
});

describe('a concern', () => {
  const code = `
module Inner
  extend ActiveSupport::Concern
  class_methods { def inner = 1 }
end
module Outer
  extend ActiveSupport::Concern
  include Inner
  included { prepend Front }
end
module Front; end
class K; include Outer; end`;

  test('hands the concerns that it includes on to the class', () => {
    expect(ancestors(code, 'Outer')).toEqual(['Outer']);
    expect(ancestors(code, 'K')).toEqual(['Front', 'K', 'Outer', 'Inner']);
  });

  test('extends the class with its class methods', () => {
    expect(ancestors(code, 'K.singleton')).toEqual(['#<Class:K>', 'Inner::ClassMethods']);
  });
});

test('mixins from several files follow the order of the requires', () => {
  const code = `
--- lib/a.rb
module A; end
K.include A
--- lib/b.rb
module B; end
K.include B
--- main.rb
class K; end
require "b"
require "a"`;
  expect(ancestors(code, 'K')).toEqual(['K', 'A', 'B']);
});

test("a gem's file for another platform leaves Object's ancestors known", () => {
  const fixture = '--- gems/xml-1.0/lib/xml/jdom.rb\ninclude Java\n--- main.rb\nclass K; end\nMissing';
  expect(constant(fixture, 'Missing')).toBe('absent');
});

test.each([
  ['one library', 'require "json"', []],
  [
    'two libraries',
    'require "json"; require "pp"',
    ['the order of the modules in Object depends on when libraries load'],
  ],
  ['one that is required in a method', 'require "json"; def show = require("pp")', []],
])("doubts about Object's ancestors with %s", (_name, code, expected) => {
  const project = modelOf(code, { targetRuby: '3.1' });
  expect(ancestryOf(project.graph.object, programOf(fileIn(project))).doubts).toEqual(expected);
});

test("a patch of Module's own append_features leaves every include certain", () => {
  const fixture = `
class Module
  alias plain_append_features append_features
  def append_features(base) = plain_append_features(base)
end
module M; end
class K; include M; end`;
  expect(ancestors(fixture, 'K')).toEqual(['K', 'M']);
});

test.each([
  ['nothing orders them', '', 1],
  ['one file requires both', 'require "with_a"; require "with_b"', 0],
])('two files reopen a class to mix modules in, and %s', (_how, main, count) => {
  const project = modelOf(`${main}
--- lib/k.rb
${MODULES}class K; end
--- lib/with_a.rb
class K; include A; end
--- lib/with_b.rb
class K; include B; end`);
  expect(ancestryOf(project.graph.named('K'), project.programs.everything).doubts).toHaveLength(count);
});

test('beside a missing gem, a library may add to core only if the lock lists it as missing too', () => {
  const objectHas = (missingGems) => {
    const project = modelOf('--- main.rb\nrequire "elsewhere"', { missingGems });
    const chain = chainOf(project.graph.object, programOf(fileIn(project)));
    return chain.some(({ namespace }) => namespace.name === 'ActiveSupport::Tryable');
  };
  expect(objectHas(['elsewhere'])).toBe(false);
  expect(objectHas(['elsewhere', 'activesupport'])).toBe(true);
});
