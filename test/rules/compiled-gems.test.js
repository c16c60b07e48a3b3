import { check } from '../support/fixture.js';

const GEM = `--- gems/markup-1.0/lib/markup.rb
module Markup
  class Element; end
end`;
const COMPILED = { compiledGems: ['markup'] };

test("a compiled gem's namespace may hold any name but a slip", () => {
  const model = `--- app/models/page.rb
class Page
  def parser = Markup::Parser
  def root = Markup::Elemnet # <- finding: Did you mean \`Element\`?
end`;
  check('undefined-constant', `${GEM}\n${model}`, COMPILED);
});

test("a class that includes a compiled gem's module still has its stray locals reported", () => {
  const model = `--- app/models/page.rb
class Page
  include Markup
  def parse(text) = parse_markup(text)
  def title(heading) = headnig # <- finding
end`;
  check('undefined-method', `${GEM}\n${model}`, COMPILED);
});

test("a compiled gem's module does not hold the constant that compact nesting skips", () => {
  const model = `--- app/models/tolls.rb
module Tolls
  BASE_FEE = 3
end
--- app/models/tolls/gate.rb
class Tolls::Gate
  include Markup
  def fee = BASE_FEE # <- finding
end`;
  check('unreachable-constant', `${GEM}\n${model}`, COMPILED);
});
