import { Sandbox } from '../support/sandbox.js';

const SHOP = {
  'shop.gemspec': '',
  'lib/shop.rb': `module Shop
  LIMIT = 3
  SECRET = 1
  private_constant :SECRET
  module Priced
    def total = 0
  end
  module Logged
    def total = super
  end
  module Finders
    def find(id) = id
  end
  class Base
    include Comparable
    def total = 1
  end
end
require 'shop/cart'
`,
  'lib/shop/cart.rb': `module Shop
  class Cart < Base
    include Priced
    prepend Logged
    extend Finders
    Line = Struct.new(:price)
    def total = 1
    def total = [LIMIT, Shop::SECRET, Float::NAN]
    private def audit = Missing
  end
  Basket = Cart
end
class Shop::Order < Sequel::Model
  def limit = String
end
`,
};

const shop = new Sandbox(SHOP);
const json = (args, sandbox = shop, options = {}) =>
  JSON.parse(sandbox.rblint([...args, '-f', 'json'], options).stdout);
const names = (args) => json(['symbols', ...args]).symbols.map(({ name }) => name);
const squeezed = (args) => shop.rblint(args).stdout.replace(/(?<=\S) {2,}/g, ' | ');

describe('symbols', () => {
  test('gives the released JSON for a string', () => {
    const input = 'module A\n  class B; end\n  C = 1\nend\n';
    expect(json(['symbols', '-'], new Sandbox(), { input })).toEqual({
      version: 1,
      symbols: [
        { name: 'A', kind: 'module', path: 'stdin.rb', line: 1, ancestors: ['A'], ancestorsComplete: true },
        {
          name: 'A::B',
          kind: 'class',
          path: 'stdin.rb',
          line: 2,
          ancestors: ['A::B', 'Object', 'Kernel', 'BasicObject'],
          ancestorsComplete: true,
        },
        { name: 'A::C', kind: 'constant', path: 'stdin.rb', line: 3 },
      ],
    });
  });

  test('prints a tree of what the named file defines', () => {
    expect(squeezed(['symbols', '--methods', 'lib/shop/cart.rb'])).toBe(`module Shop | lib/shop/cart.rb:1
  class Cart < Shop::Base | lib/shop/cart.rb:2
    class Line < Struct | lib/shop/cart.rb:6
      #price | lib/shop/cart.rb:6
      #price= | lib/shop/cart.rb:6
      .new | lib/shop/cart.rb:6
      .[] | lib/shop/cart.rb:6
      .members | lib/shop/cart.rb:6
      .inspect | lib/shop/cart.rb:6
      .keyword_init? | lib/shop/cart.rb:6
    #total | lib/shop/cart.rb:7
    #audit (private) | lib/shop/cart.rb:9
  Basket | lib/shop/cart.rb:11
  class Order < Sequel::Model | lib/shop/cart.rb:13
    #limit | lib/shop/cart.rb:14
`);
  });

  test('lists a reopened module once', () => {
    expect(json(['symbols']).symbols.filter(({ name }) => name === 'Shop')).toMatchObject([
      { path: 'lib/shop.rb', line: 1, alsoAt: [{ path: 'lib/shop/cart.rb', line: 1 }] },
    ]);
  });

  test('--inherits keeps descendants and includers, also of what is not indexed', () => {
    expect(names(['--inherits', 'Shop::Base'])).toEqual(['Shop::Cart']);
    expect(names(['--inherits', '::Comparable'])).toEqual(['Shop::Base', 'Shop::Cart']);
    expect(names(['--inherits', 'Sequel::Model', '--methods'])).toEqual(['Shop::Order', 'Shop::Order#limit']);
  });

  test.each([
    ['an unknown superclass', 'class A < Unknown; end'],
    ['a computed superclass', 'class A < base(1); end'],
    ['an unknown mixin', 'class A; include Unknown; end'],
    ['a computed mixin', 'class A; include pick; end'],
    ['a conditional mixin', 'class A; include Comparable if ARGV[0]; end'],
    ['an unknown macro', 'class A; acts_as_list; end'],
    ['a string eval', 'class A; class_eval ARGV[0]; end'],
  ])('does not call an ancestry with %s complete', (_name, input) => {
    expect(json(['symbols', '-'], new Sandbox(), { input }).symbols).toMatchObject([{ ancestorsComplete: false }]);
  });

  test('names the files that it cannot read or parse, and answers for the rest', () => {
    const files = { 'a.rb': 'class A; end\ndef b(\n', 'b.rb': 'class B\rend\r' };
    const { status, stdout, stderr } = new Sandbox(files).rblint(['symbols']);
    expect([status, stdout]).toEqual([2, 'class A  a.rb:1\n']);
    expect(stderr).toMatch(/b\.rb: .*\n.*a\.rb:2: a part could not be parsed/);
  });

  test('spells out control characters in names and paths', () => {
    const sandbox = new Sandbox({ 'a\x1b[2J.rb': 'class A; attr_reader :"b\x1b[2J"; end\n' });
    expect(sandbox.rblint(['symbols', '--methods']).stdout).toMatch(/#b\\x1b\[2J +a\\x1b\[2J\.rb:1/);
    expect(json(['symbols'], sandbox).symbols[0].path).toBe('a\x1b[2J.rb');
  });
});

describe('ancestors', () => {
  test('gives the chain with the line that put each entry there', () => {
    expect(squeezed(['ancestors', 'Shop::Basket'])).toBe(`Shop::Logged | prepended to Shop::Cart | lib/shop/cart.rb:4
Shop::Cart | lib/shop/cart.rb:2
Shop::Priced | included in Shop::Cart | lib/shop/cart.rb:3
Shop::Base | superclass of Shop::Cart | lib/shop/cart.rb:2
Comparable | included in Shop::Base | lib/shop.rb:15
Object
Kernel
BasicObject
`);
  });

  test('says why a chain is incomplete', () => {
    const answer = json(['ancestors', 'Shop::Order']);
    expect(answer).toMatchObject({ version: 1, name: 'Shop::Order', ancestorsComplete: false });
    expect(answer.reasons).toEqual(['Sequel::Model is defined in code that is not indexed']);
    expect(answer.ancestors[1]).toEqual({
      name: 'Sequel::Model',
      via: 'superclass',
      into: 'Shop::Order',
      conditional: false,
      path: 'lib/shop/cart.rb',
      line: 13,
      column: 1,
    });
  });

  test('says which definition answers, and which it hides', () => {
    expect(squeezed(['ancestors', 'Shop::Cart#total'])).toBe(`Shop::Logged#total | answers | lib/shop.rb:9
Shop::Cart#total | reached by super | lib/shop/cart.rb:8
Shop::Cart#total | replaced | lib/shop/cart.rb:7
Shop::Priced#total | hidden | lib/shop.rb:6
Shop::Base#total | hidden | lib/shop.rb:16
`);
  });

  test('looks a singleton method up in the singleton chain', () => {
    const { ancestors, method } = json(['ancestors', 'Shop::Cart.find']);
    expect(ancestors.slice(0, 3).map(({ name, via }) => `${via} ${name}`)).toEqual([
      'self #<Class:Shop::Cart>',
      'extend Shop::Finders',
      'superclass #<Class:Shop::Base>',
    ]);
    expect(method).toMatchObject({ status: 'found', definitions: [{ name: 'Shop::Finders#find', role: 'answers' }] });
  });

  test('does not guess past an unknown ancestor', () => {
    expect(json(['ancestors', 'Shop::Order#save']).method).toMatchObject({ status: 'unknown', definitions: [] });
  });

  test("shows the project's patches of a core class, and not a test's", () => {
    const sandbox = new Sandbox({
      'patch.rb': 'module Loud; def upcase = 1; end\nString.include Loud\n',
      'test/a_test.rb': 'module Quiet; def upcase = 1; end\nString.prepend Quiet\n',
    });
    const { definitions } = json(['ancestors', 'String#upcase'], sandbox).method;
    expect(definitions.map(({ name, role }) => `${name} ${role}`)).toEqual([
      'String#upcase answers',
      'Loud#upcase hidden',
    ]);
  });

  test('shows method_missing where it would answer', () => {
    const input = 'class Ghost; def method_missing(*) = 1; end\n';
    const { status, definitions } = json(['ancestors', 'Ghost#boo', '-'], new Sandbox(), { input }).method;
    expect([status, definitions[0].name, definitions[0].role]).toEqual(['absent', 'Ghost#method_missing', 'answers']);
  });
});

describe('resolve', () => {
  test('shows each table that is searched', () => {
    expect(squeezed(['resolve', 'lib/shop/cart.rb:8:19'])).toBe(`lib/shop/cart.rb:8:18: LIMIT
  LIMIT
    lexical scope Shop::Cart: not found
    lexical scope Shop: found
    => Shop::LIMIT | lib/shop.rb:2
`);
  });

  test('follows every constant of a line, segment by segment', () => {
    const { version, constants } = json(['resolve', 'lib/shop/cart.rb:8']);
    expect(version).toBe(1);
    expect(constants.map(({ name, status, target }) => [name, status, target.name])).toEqual([
      ['LIMIT', 'found', 'Shop::LIMIT'],
      ['Shop::SECRET', 'private', 'Shop::SECRET'],
      ['Float::NAN', 'found', 'Float::NAN'],
    ]);
    expect(constants[2].nesting).toEqual(['Shop::Cart', 'Shop']);
    expect(constants[2].steps.map(({ searched }) => searched.at(-1))).toEqual([
      { name: 'Object', as: 'ancestor' },
      { name: 'Float', as: 'ancestor' },
    ]);
  });

  test('tells absent from unknown', () => {
    expect(json(['resolve', 'lib/shop/cart.rb:9']).constants).toMatchObject([{ status: 'absent' }]);
    expect(json(['resolve', 'lib/shop/cart.rb:14']).constants).toMatchObject([
      { status: 'unknown', reason: expect.stringContaining('Sequel::Model'), target: { name: 'String' } },
    ]);
  });

  test('looks a superclass up before its class exists', () => {
    const sandbox = new Sandbox({ 'a.rb': 'class Scope; end\nmodule M\n  class Scope < Scope; end\nend\n' });
    expect(json(['resolve', 'a.rb:3'], sandbox).constants).toMatchObject([{ target: { name: 'Scope', line: 1 } }]);
  });

  test('gives an empty list for a line with no constant', () => {
    expect(json(['resolve', 'lib/shop/cart.rb:7'])).toEqual({ version: 1, constants: [] });
  });
});

test('a file that the config excludes is answered for when it is named', () => {
  const sandbox = new Sandbox({ '.rblint.yml': 'exclude: [db]', 'db/a.rb': 'class A < Array; end\n' });
  expect(json(['symbols'], sandbox).symbols).toEqual([]);
  expect(json(['symbols', 'db/a.rb'], sandbox).symbols).toMatchObject([{ name: 'A' }]);
  expect(json(['resolve', 'db/a.rb:1'], sandbox).constants).toMatchObject([{ name: 'Array' }]);
});

test('`resolve` reads standard input', () => {
  const { stdout } = shop.rblint(['resolve', '--stdin-filename', 'lib/new.rb', '--', '-:1'], { input: 'Shop::LIMIT' });
  expect(stdout).toMatch(/^lib\/new\.rb:1:1: [^]*=> Shop::LIMIT/);
});

test('`ancestors` takes RDoc’s spelling of a class method', () => {
  expect(json(['ancestors', 'Shop::Cart::find']).name).toBe('Shop::Cart.find');
});

test.each([
  [['ancestors', 'Shop::Crat'], 'There is no class or module `Shop::Crat`. Did you mean `Shop::Cart`?'],
  [['ancestors', 'cart'], 'Did you mean `Shop::Cart`?'],
  [['ancestors', 'Shop::Cart#totl'], 'There is no method `Shop::Cart#totl`. Did you mean `Shop::Cart#total`?'],
  [['ancestors', 'Shop::Cart#find'], 'Did you mean `Shop::Cart.find`?'],
  [['ancestors', 'Shop::LIMIT'], 'is not known to hold a class or module'],
  [['ancestors', 'A\x1b[2J\nB'], '`A\\x1b[2J\\x0aB`'],
  [['ancestors', '::'], 'There is no class or module'],
  [['ancestors'], '`ancestors` takes a name'],
  [['symbols', '--inherits', 'Comparabel'], 'Did you mean `Comparable`?'],
  [['symbols', 'nowhere.rb'], 'nowhere.rb'],
  [['resolve', 'lib/shop.rb'], '`resolve` takes one place'],
  [['resolve', 'lib/shop.rb:20'], 'lib/shop.rb has no line 20'],
  [['resolve', 'lib/shop.rb:1:80'], 'has no column 80'],
  [['resolve', 'lib:1'], 'lib is a folder'],
])('%j is a usage error', (args, message) => {
  expect(shop.rblint(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
