import { editing } from './editing.js';

const SHOP = {
  Gemfile: '',
  'lib/shop.rb': `module Shop
  LIMIT = 3
  class Base
    attr_accessor :owner
    def initialize(owner) = @owner = owner
    def total(*) = 0
  end
end
`,
  'lib/shop/cart.rb': `require 'shop'
module Shop
  class Cart < Base
    def total(*) = super + LIMIT
    def empty? = total.zero?
  end
end
`,
};

async function editingLine(line, options) {
  const { editor } = await editing(SHOP, options);
  editor.open('lib/main.rb', `require 'shop/cart'\ncart = Shop::Cart.new('😀'); ${line}\n`);
  editor.open('lib/shop/cart.rb');
  return editor;
}

async function jump(editor, name, at) {
  const locations = await editor.ask('definition', name, at);
  return locations.map(({ uri, range }) => `${uri.slice(editor.uri('lib').length + 1)}:${range.start.line + 1}`);
}

const hover = async (editor, name, at) => (await editor.ask('hover', name, at))?.contents.value;

test('a constant shows the scopes searched, and leads to its definition', async () => {
  const editor = await editingLine('Shop::Missing::Deeper');
  expect(await hover(editor, 'lib/shop/cart.rb', 'IMIT')).toBe(`LIMIT
  lexical scope Shop::Cart: not found
  lexical scope Shop: found
  => Shop::LIMIT  lib/shop.rb:2`);
  expect(await jump(editor, 'lib/shop/cart.rb', 'LIMIT')).toEqual(['shop.rb:2']);
  expect(await jump(editor, 'lib/main.rb', 'Shop::Cart')).toEqual(['shop.rb:1']);
  expect(await jump(editor, 'lib/main.rb', 'Cart.new')).toEqual(['shop/cart.rb:3']);
  expect(await hover(editor, 'lib/main.rb', 'Deeper')).toMatch(/^Missing\n[^]*NameError/);
  expect(await jump(editor, 'lib/main.rb', 'Deeper')).toEqual([]);
});

test('a call shows which definition answers, and the way there', async () => {
  const editor = await editingLine("cart.total(); cart.owner = 1; cart.empty?; cart.send(:owner); 'a'.upcase");
  const { contents, range } = await editor.ask('hover', 'lib/main.rb', 'total');
  expect(contents.value).toBe(`Shop::Cart#total  answers           lib/shop/cart.rb:4
Shop::Base#total  reached by super  lib/shop.rb:6
lookup order: Shop::Cart`);
  expect(editor.textAt('lib/main.rb', range)).toBe('total');
  expect(await hover(editor, 'lib/main.rb', 'owner =')).toContain('lookup order: Shop::Cart → Shop::Base');
  expect(await jump(editor, 'lib/main.rb', 'owner)')).toEqual(['shop.rb:4']);
  expect(await jump(editor, 'lib/main.rb', 'empty?')).toEqual(['shop/cart.rb:5']);
  expect(await jump(editor, 'lib/main.rb', 'new')).toEqual(['shop.rb:5']);
  expect(await jump(editor, 'lib/shop/cart.rb', 'super')).toEqual(['shop.rb:6']);
  expect(await hover(editor, 'lib/shop/cart.rb', 'total.zero')).toContain('a subclass or an includer may answer');
  expect(await hover(editor, 'lib/main.rb', 'upcase')).toMatch(/^String#upcase +answers, built in/);
  expect(await jump(editor, 'lib/main.rb', 'upcase')).toEqual([]);
});

test('where the receiver is only likely, the answer says so', async () => {
  const editor = await editingLine('class Till < Gem0::Base; def a = run { b }; def b = Shop::Cart.new(1); end');
  expect(await hover(editor, 'lib/main.rb', 'b }')).toMatch(/^Till#b[^]*unless the block is run on another object$/);
  expect(await hover(editor, 'lib/main.rb', 'new(1)')).toMatch(/^Shop::Base#initialize[^]*if Shop::Cart means/);
  expect(await jump(editor, 'lib/main.rb', 'new(1)')).toEqual(['shop.rb:5']);
});

test("a word that only looks like the call's name has no answer", async () => {
  const editor = await editingLine("cart.total(total: 'total', of: gets.total ) # total!");
  for (const at of ['total:', "total',", 'total )', 'total!', 'cart =']) {
    expect([at, await hover(editor, 'lib/main.rb', at)]).toEqual([at, undefined]);
  }
});

test("a definition's name shows its ancestors, and leads to all that open it", async () => {
  const editor = await editingLine('');
  expect(await hover(editor, 'lib/shop/cart.rb', 'Cart <')).toMatch(/^Shop::Cart.*\nShop::Base +superclass of/);
  expect(await jump(editor, 'lib/shop/cart.rb', 'Shop')).toEqual(['shop.rb:1', 'shop/cart.rb:2']);
});

test('answers follow unsaved edits, in Markdown for an editor that reads it', async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  const editor = await editingLine('cart.total', { capabilities });
  editor.replace('lib/shop/cart.rb', 'def total', '\n\n    def total');
  expect(await jump(editor, 'lib/main.rb', 'total')).toEqual(['shop/cart.rb:6']);
  editor.replace('lib/shop/cart.rb', 'def total', 'def sum');
  expect(await hover(editor, 'lib/main.rb', 'total')).toMatch(/^```text\nShop::Base#total +answers[^]*\n```$/);
});
