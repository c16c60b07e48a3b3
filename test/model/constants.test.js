import { constant } from './ask.js';

test.each([
  ['lexical scope beats ancestors', 'class P; X = 1; end; module M; X = 2; class K < P; X; end; end', 'M::X'],
  ['ancestors beat the top level', 'X = 0; class P; X = 1; end; class K < P; X; end', 'P::X'],
  [
    'only the innermost scope has its ancestors searched',
    'class P; X = 1; end; class K < P; class L; X; end; end',
    'absent',
  ],
  ['a compact path is one scope', 'module M; X = 1; end; class M::K; X; end', 'absent'],
  ['a module falls back on Object', 'X = 1; module M; X; end', 'X'],
  ['a BasicObject subclass does not', 'X = 1; class K < BasicObject; X; end', 'absent'],
  ['a class beats what is prepended to it', 'module M; X = 1; end; class K; X = 2; prepend M; X; end', 'K::X'],
  ['a block is no scope', 'class K; X = 1; end; K.class_eval { X }', 'absent'],
  ['a singleton body sees its own constants', 'class K; class << self; X = 1; def x = X; end; end', '#<Class:K>::X'],
  ['at load time, what stands below does not exist', 'X = 1; class K; X; X = 2; end', 'X'],
  ['in a method it does', 'X = 1; class K; def x = X; X = 2; end', 'K::X'],
  ['const_set', 'class K; const_set(:X, 1); def x = X; end', 'K::X'],
  ['a computed const_set', 'class K; const_set(ARGV[0], 1); def x = X; end', 'unknown'],
  ['one that cannot make the name', 'class K; const_set("Y#{ARGV[0]}", 1); def x = X; end', 'absent'],
  ['a string eval', 'class K; class_eval(ARGV[0]); def x = X; end', 'unknown'],
  ['const_missing', 'class K; def self.const_missing(_) = 1; def x = X; end', 'unknown'],
  ["a gem's superclass", 'X = 1; class K < Some::Base; def x = X; end', 'unknown'],
  ['a nearer constant under a condition', 'X = 1; class K; X = 2 if ARGV.empty?; def x = X; end', 'unknown'],
  ['a gem of that name', 'require "x"; class K; def x = X; end', 'unknown'],
  ['a region that cannot be parsed', 'class K\n  def x = X\n  def broken(\nend\n', 'unknown'],
])('%s', (_name, code, expected) => {
  expect(constant(code, 'X')).toBe(expected);
});

test.each([
  ['class P; X = 1; end; class K < P; end', 'P::X'],
  ['X = 1; class K; end', 'absent'],
  ['module Kernel; X = 1; end; class K; end', 'Kernel::X'],
  ['module M; X = 1; end; K = M', 'M::X'],
  ['K = ARGV[0]', 'unknown'],
  ['K = L; L = K', 'unknown'],
])('K::X after %s', (code, expected) => {
  expect(constant(`${code}; def later = K::X`, 'K::X')).toBe(expected);
});

test('a class may inherit from an outer class of its own name', () => {
  expect(constant('class Scope; X = 1; end; module M; class Scope < Scope; X; end; end', 'X')).toBe('Scope::X');
});

test('a compact path may start at an inherited namespace', () => {
  const code = 'class P; module In; end; end; class K < P; class In::L; X = 1; end; end; def later = P::In::L::X';
  expect(constant(code, 'P::In::L::X')).toBe('P::In::L::X');
});

test("core's constants come from the tables", () => {
  expect(constant('class Log < File; Stat; end', 'Stat')).toBe('File::Stat');
  expect(constant('class Log < File; RDONLY; end', 'RDONLY')).toBe('File::Constants::RDONLY');
});

test("for a subclass, a prepended module's constants come ahead of the class's own", () => {
  const fixture = 'module M; X = 1; end; class P; X = 2; prepend M; end; class K < P; X; end';
  expect(constant(fixture, 'X')).toBe('M::X');
});

test('the argument of an include does not see what the module brings', () => {
  const fixture = 'module M; module N; end; end; module N; include M; end; module O; include N; end';
  expect(constant(fixture, 'N')).toBe('N');
});

test('a delegator sees the top level', () => {
  expect(constant('require "delegate"; X = 1; class K < SimpleDelegator; def x = X; end', 'X')).toBe('X');
});

test.each([
  ['locale errors', 'StandardError'],
  ['errors locale', 'Shop::StandardError'],
])('with the files loaded as %s, a class body means %s', (order, meaning) => {
  const fixture = `
--- main.rb
${order.replace(/(\w+) ?/g, 'require_relative "$1"\n')}
--- locale.rb
module Shop; class Untranslated < StandardError; end; end
--- errors.rb
module Shop; class StandardError < Exception; end; end`;
  expect(constant(fixture, 'StandardError', { from: 'locale.rb' })).toBe(meaning);
});

test.each([
  ['klass.define_method(ARGV[0]) { 1 }', 'absent'],
  ['klass.const_set(ARGV[0], 1)', 'unknown'],
])('a class that is handed to a method which does `%s` has its constants %s', (code, answer) => {
  const fixture = `
module Registry; def self.add(klass) = ${code}; end
class K; Registry.add self; def rate = RATE; end`;
  expect(constant(fixture, 'RATE')).toBe(answer);
});

test.each([
  ['removing a computed name', 'def unload(name) = Object.send(:remove_const, name)'],
  ['reading a name through a string', 'def load_class(name) = Object.module_eval("::#{name}")'],
  ["JRuby's module", 'include Java'],
])('%s supplies no constant', (_, code) => {
  expect(constant(`${code}\nclass K; def rate = RATE; end`, 'RATE')).toBe('absent');
});

test("a gem's fallback for another gem's module does not make that module unknown", () => {
  const fixture = `
--- gems/checks-1.0/lib/checks.rb
module Checks; end
module Checks::Words; LIMIT = 1; end
--- gems/adapter-1.0/lib/adapter.rb
begin; require "checks"; rescue LoadError; Checks = OldChecks; end
--- main.rb
require "adapter"
class K; include Checks::Words; def limit = LIMIT; end`;
  expect(constant(fixture, 'LIMIT')).toBe('Checks::Words::LIMIT');
});

test('a macro that mixes a module into self is read, and so hides no other constant', () => {
  const fixture = `
module Macros; def sortable = include(Comparable); end
def patch(klass, name) = klass.define_method(name) { 1 }
class K; extend Macros; sortable; def rate = RATE; end`;
  expect(constant(fixture, 'RATE')).toBe('absent');
});

test.each([
  ['', 'absent'],
  ['run "RATE = 1"', 'unknown'],
])('a method of every module that evaluates a string hides constants only where it is called: %s', (call, answer) => {
  const fixture = `
module Kernel; def run(code) = singleton_class.class_eval(code); end
class K; ${call}; def rate = RATE; end`;
  expect(constant(fixture, 'RATE')).toBe(answer);
});

test('a computed name that is set on an unknown target hides the names that fit it', () => {
  const fixture = 'def make(owner, kind) = owner.const_set("Json#{kind}", 1)\np JsonList, XmlList';
  expect(['JsonList', 'XmlList'].map((name) => constant(fixture, name))).toEqual(['unknown', 'absent']);
});
