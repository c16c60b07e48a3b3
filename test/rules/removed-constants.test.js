import { undefinedConstant } from '../../rules/undefined-constant/index.ts';
import { readFixture } from '../../scripts/cases/case-file.js';
import { projectOf } from '../support/fixture.js';

const { files } = readFixture(`
--- config/application.rb
module Shop
  class Application < Rails::Application; end
end
--- app/controllers/carts_controller.rb
class CartsController < ActionController::Base
  include Pundit::Authorization
  def index = [Comment, Voucher, defined?(Coupon)]
end
--- app/models/cart.rb
class Cart < ActiveRecord::Base
  belongs_to :voucher, class_name: "Voucher"
end
`);

function messagesAfterRemoving(...constants) {
  const project = projectOf(files, { missingGems: ['railties', 'actionpack', 'pundit'] });
  const removed = { constants: new Set(constants), methods: new Set() };
  return project.codebase.files.flatMap((file) => {
    const text = () => files[file.path.replace('/project/', '')];
    return [...undefinedConstant.check({ file, project, options: {}, text, removed })].map(({ message }) => message);
  });
}

test('a removed name is proof without gems, also behind a mixin that is not installed', () => {
  expect(messagesAfterRemoving('Comment', 'Coupon')).toEqual([
    expect.stringContaining('`Comment` raises NameError: this change removes `Comment`'),
  ]);
});

test('an association that names the removed class breaks too', () => {
  expect(messagesAfterRemoving('Voucher')).toEqual([
    expect.stringContaining('`Voucher` raises NameError'),
    expect.stringContaining('The association raises NameError for `Voucher`'),
  ]);
});

test('a name that was removed from a namespace that the lookup does not pass proves nothing', () => {
  expect(messagesAfterRemoving('Admin::Voucher')).toEqual([]);
});
