import { constant, method } from './ask.js';

test.each([
  ['def m; end', 'K#m', 'public K#m'],
  ['def self.m; end', 'K#m', 'absent'],
  ['def K.m; end', 'K.m', 'public K.m'],
  ['private; def m; end', 'K#m', 'private K#m'],
  ['private; def self.m; end', 'K.m', 'public K.m'],
  ['private; attr_accessor :m', 'K#m=', 'private K#m='],
  ['private; define_method(:m) {}', 'K#m', 'private K#m'],
  ['private; class_eval { def m; end }', 'K#m', 'public K#m'],
  ['private if ARGV.empty?; def m; end', 'K#m', 'undefined K#m'],
  ['protected def m; end', 'K#m', 'protected K#m'],
  ['private attr_reader(:m)', 'K#m', 'private K#m'],
  ['def m; end; private %i[m]', 'K#m', 'private K#m'],
  ['private_class_method :new', 'K.new', 'private Class#new'],
  ['def initialize; end', 'K#initialize', 'private K#initialize'],
  ['private def a; end; alias m a', 'K#m', 'private K#m'],
  ['def m; end; remove_method :m', 'K#m', 'absent'],
  ['def to_s; end; remove_method :to_s', 'K#to_s', 'public Kernel#to_s'],
  ['undef to_s', 'K#to_s', 'absent'],
  ['%w[a b].each { |each| define_method("#{each}?") {} }', 'K#b?', 'public K#b?'],
  ['NAMES = { a: 1 }.freeze; NAMES.each_key { |each| attr_reader each }', 'K#m', 'absent'],
  ['ARGV.each { |each| define_method("#{each}?") {} }', 'K#m?', 'unknown'],
  ['ARGV.each { |each| define_method("#{each}?") {} }', 'K#m', 'absent'],
  ['class_eval "def m; end"', 'K#m', 'public K#m'],
  ['def m; end if ARGV.empty?', 'K#m', 'unknown'],
  ['def self.field(name) = attr_reader(name)', 'K#m', 'unknown'],
  ['memoize :a', 'K#m', 'unknown'],
  ['instance_eval { def m; end }', 'K.m', 'public K.m'],
  ['singleton_class.attr_reader :m', 'K.m', 'public K.m'],
  ['(class << self; self; end).send(:define_method, :m) {}', 'K.m', 'public K.m'],
  ['include Singleton', 'K.instance', 'public Singleton::SingletonClassMethods#instance'],
  ['extend Forwardable; def_delegator :@list, :size, :m', 'K#m', 'public K#m'],
  ['delegate :m, to: :owner, prefix: true', 'K#owner_m', 'public K#owner_m'],
  ['class_attribute :m, instance_writer: false', 'K#m=', 'absent'],
])('in a class body, %s: %s is %s', (body, label, expected) => {
  expect(method(`class K; ${body}; end`, label)).toBe(expected);
});

test.each([
  ['def m; end', 'Object#m', 'private Object#m'],
  ['public; def m; end', 'Object#m', 'public Object#m'],
  ['define_method(:m) {}', 'Object#m', 'public Object#m'],
  ['module M; module_function; def m; end; end', 'M.m', 'public M.m'],
  ['module M; def m; end; module_function :m; end', 'M#m', 'private M#m'],
  ['module M; extend self; def m; end; end', 'M.m', 'public M#m'],
  ['K = Struct.new(:m) { def n; end }', 'K#m=', 'public K#m='],
  ['K = Data.define(:m)', 'K#m=', 'absent'],
  ['module Own; class Struct; end; K = Struct.new(:m); end', 'Own::K#m', 'unknown'],
  ['class K; end; K.new.instance_eval { def m; end }', 'K#m', 'absent'],
  ['class K; end; ARGV[0].class_eval { def m; end }', 'K#m', 'unknown'],
  ['module M; def m; end; end; class K; end; ARGV[0].include(M)', 'K#m', 'unknown'],
  ['module M; def field(name) = attr_reader(name); end; class K; extend M; end', 'K#m', 'unknown'],
  ['class K; end; Gadget.equip(K)', 'K#m', 'unknown'],
  ['require "faraday"; module Faraday; class Connection; end; end', 'Faraday::Connection#m', 'unknown'],
])('after %s, %s is %s', (code, label, expected) => {
  expect(method(code, label)).toBe(expected);
});

test('a method that only some versions have is certain only for a target that has it', () => {
  const answers = [undefined, '3.1', '3.2'].map((targetRuby) => method('', 'Integer#ceildiv', { targetRuby }));
  expect(answers).toEqual(['unknown', 'absent', 'public Integer#ceildiv']);
});

test("a library's method is certain once the library is required", () => {
  expect(method('', 'Time.parse')).toBe('unknown');
  expect(method('require "time"', 'Time.parse')).toBe('public Time.parse');
});

test("a project's own class is not the library's namesake", () => {
  expect(method('class Matrix; end', 'Matrix#transpose')).toBe('absent');
});

test("a gem's macros on all objects and modules cast no doubt where they are not called", () => {
  const fixture = `
--- gems/macros-1.0/lib/macros.rb
class Module; def setting(name) = define_method(name) { 1 }; end
module Kernel; def class_eval(*args) = singleton_class.class_eval(*args); end
module Tools; def self.run(target, code) = target.class_eval(code); end
--- main.rb
class K; end
class L; setting :size if ARGV.empty?; end`;
  expect(['K#size', 'K.size', 'L#size'].map((label) => method(fixture, label))).toEqual([
    'absent',
    'absent',
    'unknown',
  ]);
});

test('a block that an instance evaluates casts doubt only on what some block defines', () => {
  const fixture = 'class K; def run(&block) = instance_eval(&block); end; K.new.run { def extra; end }';
  expect(['K#extra', 'K#other'].map((label) => method(fixture, label))).toEqual(['unknown', 'absent']);
});

test("a computed module's hook may replace a singleton method", () => {
  const code = 'class K; include Object.const_get(ARGV[0]); end';
  expect(method(`module Naming; def name = 1; end; ${code}`, 'K.name')).toBe('unknown');
  expect(method(code, 'K.name')).toBe('public Module#name');
});

test('a macro may replace only the methods that a class body names to it', () => {
  const code = `class Base; def m; end; def n; end; end
    class K < Base; def self.field(name) = attr_reader(name); field :m, *ARGV; end`;
  expect([method(code, 'K#m'), method(code, 'K#n')]).toEqual(['unknown', 'public Base#n']);
});

test('a loop over a hash that is written out surely defines its methods', () => {
  const code = 'class K; CODES = { m: 1 }.freeze; CODES.each_pair { |name, code| define_method(name) { code } }; end';
  expect(method(code, 'K#m')).toBe('public K#m');
});

test('const_set in a loop makes a subclass for each name', () => {
  const code = 'class Base; def m; end; end; %w[J K].each { |name| Object.const_set(name, Class.new(Base)) }';
  expect([method(code, 'J#m'), method(code, 'K#m')]).toEqual(['public Base#m', 'public Base#m']);
});

test('a mixin of Module casts doubt only where a body calls it', () => {
  const fixture = `
module Settings; def setting(name) = define_method(name) { 1 }; end
Module.include Settings
module Plain; end
module Sized; setting :size if ARGV.empty?; end`;
  expect(['Plain#size', 'Sized#size'].map((label) => method(fixture, label))).toEqual(['absent', 'unknown']);
});

test('a macro in `class << self` may add singleton methods', () => {
  const fixture = `
module Settings; def setting(name) = define_method(name) { 1 }; end
class K; class << self; extend Settings; setting ARGV[0]; end; end`;
  expect(method(fixture, 'K.size')).toBe('unknown');
});

test('a computed undef casts doubt on a hit, and none on absence', () => {
  const fixture = 'class K; instance_methods.each { |name| undef_method name }; end';
  expect(['K#inspect', 'K#size'].map((label) => method(fixture, label))).toEqual(['unknown', 'absent']);
});

test("a macro that makes its argument private leaves the method's visibility open", () => {
  const fixture = `
module Hidden; def hidden(name) = private(name); end
class K; extend Hidden; def size = 1; hidden ARGV[0]; end`;
  expect(method(fixture, 'K#size')).toBe('undefined K#size');
});

test("a module's own macro takes the place of a library's of that name", () => {
  const fixture =
    'module M; def self.cattr_accessor(name) = singleton_class.attr_accessor(name); cattr_accessor :seed; end';
  expect(['M#seed', 'M.seed'].map((label) => method(fixture, label))).toEqual(['absent', 'public M.seed']);
});

test('a bare class statement may reopen what a computed name was set to', () => {
  const fixture = 'module M; const_set("Json#{ARGV[0]}", Class.new(Array)); class JsonList; end; class Plain; end; end';
  expect(['M::JsonList#size', 'M::Plain#size'].map((label) => method(fixture, label))).toEqual(['unknown', 'absent']);
});

test.each([
  ['lib/shop.rb', 'absent'],
  ['lib/shop_extras.rb', 'unknown'],
])('with %s as the main file, what an optional part may add to Shop is %s', (main, answer) => {
  const fixture = `
--- ${main}
require_relative "shop/core"
--- lib/shop/core.rb
module Shop; def self.speed_up = require("shop/native_parts"); end`;
  expect(method(fixture, 'Shop.size', { from: main })).toBe(answer);
});

describe('a string that is evaluated in a class', () => {
  const answersAfter = (code) => {
    const fixture = `class K\n${code}\nend\nclass K; def rate = RATE; end`;
    return [...['K#to_km', 'K#size', 'K.build'].map((label) => method(fixture, label)), constant(fixture, 'RATE')];
  };

  test.each([
    ['%w[km mi].each { |unit| class_eval "def to_#{unit}() 1 end" }', 'public K#to_km absent absent absent'],
    ['%w[mi].each { |unit| class_eval "def to_#{unit}\\n1\\nend" }', 'absent absent absent absent'],
    [
      'class_eval <<~RUBY, __FILE__\n def to_#{ARGV[0]} = 1\n def self.build = 2\nRUBY',
      'unknown absent public K.build absent',
    ],
    ['class_eval "def #{ARGV[0]}; end"', 'unknown unknown absent absent'],
    ['class_eval "alias size hash"', 'absent public K#size absent absent'],
    ['instance_eval "def build; end"', 'absent absent public K.build absent'],
  ])('hides only the methods that it defines: %s', (code, answers) => {
    expect(answersAfter(code).join(' ')).toBe(answers);
  });

  test.each([
    'class_eval "def a; end; RATE = 1"',
    'class_eval "def a; end\\n#{ARGV[0]}"',
    'class_eval "def self.a = const_set(:RATE, 1)"',
    'class_eval "include Rates"',
    'class_eval "def ("',
    'class_eval ARGV[0]',
  ])('hides everything where it may do more: %s', (code) => {
    expect(answersAfter(code)).toEqual(['unknown', 'unknown', 'unknown', 'unknown']);
  });
});

test.each([
  ['gems/extras-1.0/lib/extras.rb', 'absent'],
  ['lib/extras.rb', 'unknown'],
])('where %s gives every object computed names, any other name is %s', (path, answer) => {
  const fixture = `
--- ${path}
module Extras; def known = 1; ARGV.each { |name| define_method(name) { 1 } }; end
Object.include Extras
--- main.rb
require "extras"
class K; end`;
  expect(method(fixture, 'K#size')).toBe(answer);
  expect(method(fixture, 'K#known')).toBe('public Extras#known');
});

test.each([
  ['def self.field(name) = attr_reader(name); field :m', 'K#m', 'public K#m'],
  ['def self.field(name) = attr_reader(name); field :m if ARGV.empty?', 'K#m', 'unknown'],
  ['def self.field(name) = attr_reader(name); field ARGV[0]', 'K#m', 'unknown'],
  ['def self.field(name) = attr_reader(name); field :m, :n', 'K#m', 'unknown'],
  ['def self.field(type = nil, name) = attr_reader(name); field :m', 'K#m', 'unknown'],
  ['def self.flags(*names) = names.each { |each| define_method("#{each}?") {} }; flags :m', 'K#m?', 'public K#m?'],
  ['def self.flags(*names) = names.shift && attr_reader(*names); flags :m, :n', 'K#m', 'unknown'],
  ['def self.hook(name) = class_eval("def on_#{name}; end"); hook :m', 'K#on_m', 'public K#on_m'],
  ['def self.hide(name) = private(name); hide def m; end', 'K#m', 'private K#m'],
  ['def self.hide(name) = private(name); hide def m; end; def n; end', 'K#n', 'public K#n'],
  ['def self.hide(name) = private(name); def m; end; hide ARGV[0]', 'K#m', 'undefined K#m'],
  ['module M; def m; end; end; def self.use(mod) = include(mod); use M', 'K#m', 'public K::M#m'],
  ['field = lambda { |name| attr_reader name }; field.call(:m)', 'K#m', 'public K#m'],
])('a macro is replayed for its call in %s: %s is %s', (body, label, expected) => {
  expect(method(`class K; ${body}; end`, label)).toBe(expected);
});

test.each([
  ['module M; def field(name) = attr_reader(name); end; class B; extend M; end', 'public K#m'],
  ['class B; def self.field(name) = attr_reader(name); end', 'public K#m'],
  ['class A; def self.field(name) = attr_reader(name); end; class B < A; def self.field(name); end; end', 'unknown'],
])('a subclass calls the macro of %s: K#m is %s', (code, expected) => {
  expect(method(`${code}; class K < B; field :m; end`, 'K#m')).toBe(expected);
});

test('a class that a hook makes has the name that it is then given', () => {
  const hook = 'def self.included(base); made = Class.new { def m; end }; base.const_set(:Made, made); end';
  const code = `module M; ${hook}; end; class K; include M; end`;
  expect(method(code, 'K::Made#m')).toBe('public K::Made#m');
  expect(method(code, 'K::Made#n')).toBe('unknown');
});

test.each([
  ['K#push', 'public #<Class>#push'],
  ['K#m', 'protected #<Class>#m'],
  ['K#hidden', 'unknown'],
  ['K#==', 'public Delegator#=='],
])('DelegateClass makes forwarders: %s is %s', (label, expected) => {
  const list = 'class List < Array; protected def m; end; private def hidden; end; end';
  expect(method(`require "delegate"; ${list}; class K < DelegateClass(List); end`, label)).toBe(expected);
});

test.each([
  ['include M if RUBY_VERSION < "3.0"', 'absent'],
  ['include M if RUBY_VERSION >= "3.0"', 'public M#m'],
  ['include M if RUBY_VERSION >= "3.3"', 'unknown'],
  ['include M if RUBY_VERSION > "3.1"', 'public M#m'],
  ['if Process.respond_to?(:pid) then nil else include M end', 'absent'],
  ['include M unless Process.respond_to?(:warmup)', 'unknown'],
  ['include M unless ENV["NO_M"]', 'public M#m'],
  ['include M if ENV["WITH_M"]', 'unknown'],
])('after `%s`, its method is %s', (statement, expected) => {
  expect(method(`module M; def m; end; end; class K; ${statement}; end`, 'K#m')).toBe(expected);
});

test.each([
  ['', 'public K#m'],
  ['def teardown = K.uninstall', 'unknown'],
  ['at_exit { K.send(:uninstall) }', 'unknown'],
])('a removal in a method needs a call of it: after `%s`, K#m is %s', (code, expected) => {
  expect(method(`class K; def m; end; def self.uninstall = remove_method(:m); end; ${code}`, 'K#m')).toBe(expected);
});

test('an alias in a module falls back on Object', () => {
  expect(method('module M; alias_method :m, :puts; end', 'M#m')).toBe('private M#m');
});
