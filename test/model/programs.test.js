import { check } from '../support/fixture.js';
import { constant, method } from './ask.js';

describe('two gems in one repository', () => {
  const GEMS = `
--- alpha/lib/alpha.rb
module Alpha; X = 1; end
include Alpha
class Client; def ping; end; end
--- beta/lib/beta.rb
module Beta; X = 2; end
class Client; def x = X; end
Alpha
--- beta/test/beta_test.rb
require "beta"`;

  test('keep their top levels and their namesakes apart', () => {
    expect(constant(GEMS, 'X', { from: 'beta/lib/beta.rb' })).toBe('absent');
    expect(method(GEMS, 'Client#ping', { from: 'beta/lib/beta.rb' })).toBe('absent');
    expect(method(GEMS, 'Client#ping', { from: 'beta/test/beta_test.rb' })).toBe('absent');
    expect(method(GEMS, 'Client#ping', { from: 'alpha/lib/alpha.rb' })).toBe('public Client#ping');
  });

  test('still find a name that only the other defines', () => {
    expect(constant(GEMS, 'Alpha', { from: 'beta/lib/beta.rb' })).toBe('Alpha');
  });

  test.each([
    ['one requires the other', '--- beta/lib/beta/more.rb\nrequire "alpha"'],
    ['an application loads both', '--- main.rb\nrequire "alpha"\nrequire "beta"'],
    ['they share a Gemfile', '--- Gemfile\ngemspec'],
  ])('see each other when %s', (_name, more) => {
    expect(constant(`${GEMS}\n${more}`, 'X', { from: 'beta/lib/beta.rb' })).toBe('Alpha::X');
  });
});

test("one application's class does not make another's patch dead", () => {
  check(
    'ineffective-include',
    `
--- shop/app/models/user.rb
class User
  def title = "customer"
end
--- shop/config/initializers/titles.rb
module ShopTitle
  def title = "guest"
end
User.include ShopTitle # <- finding
--- blog/app/models/user.rb
class User
end
--- blog/config/initializers/titles.rb
module BlogTitle
  def title = "author"
end
User.include BlogTitle`,
  );
});

test('a definition under a bare rescue may not have happened', () => {
  const code = `
class Base; end
begin
  Optional.setup
  class Failure < Base; end
rescue
  class Failure < StandardError; end
end`;
  check('superclass-mismatch', code);
});
