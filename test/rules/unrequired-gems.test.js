import { check } from '../support/fixture.js';
import { RAILS } from '../support/rails.js';

test.each([
  ['the Gemfile leaves it out', 'gem "tally", require: false', '', ' # <- finding: Add `require "tally"`'],
  ['a group leaves it out', 'group(:development) { gem "tally", require: false }', '', ' # <- finding'],
  ['Bundler requires it', 'gem "tally"', '', ''],
  ['an initializer requires it', 'gem "tally", require: false', 'require "tally"', ''],
])("a model names a gem's constant, and %s", (_how, gemfile, initializer, mark) => {
  const files = `--- Gemfile
${gemfile}
--- gems/tally-1.0/lib/tally.rb
module Tally; end
--- config/application.rb
require "rails"
Bundler.require
class Apiary < Rails::Application; end
--- config/initializers/tally.rb
${initializer}
--- app/models/hive.rb
class Hive
  include Tally${mark}
end`;
  check('missing-require', `${RAILS}\n${files}`);
});
