import { check } from '../support/fixture.js';
import { RAILS } from '../support/rails.js';

const APPLICATION = `${RAILS}
--- config/application.rb
module Shop
  class Application < Rails::Application; end
end`;

test('the routes of a drawn file start in the module of the `draw`', () => {
  const files = `--- app/controllers/admin/orders_controller.rb
module Admin
  class OrdersController < ActionController::Base; end
end
--- config/routes.rb
Rails.application.routes.draw do
  namespace(:admin) { draw :back_office }
  draw :twice
  namespace(:admin) { draw :twice }
end
--- config/routes/back_office.rb
resources :orders do
  resources :refunds # <- finding: \`Admin::RefundsController\`
end
--- config/routes/twice.rb
resources :coupons
--- config/routes/never_drawn.rb
resources :coupons`;
  check('undefined-constant', `${APPLICATION}\n${files}`);
});

test("a `require` of a file under `app` is no missing gem's", () => {
  const files = `--- app/services/login_system.rb
module LoginSystem
  def signed_in? = true
end
--- app/controllers/pages_controller.rb
require "login_system"
class PagesController < ActionController::Base
  include LoginSystem
  def show = signed_in? && render_banner(1) # <- finding: render_banner
end`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test('a mixin that is computed but for its last name gives only what modules of that name have', () => {
  const files = `--- gems/gate-1.0/lib/gate.rb
module Gate
  module Controllers
    module Helpers
      def sign_out(_user) = nil
    end
  end

  def self.include_helpers(scope) = ActionController::Base.include(scope::Helpers)
end
--- app/models/invitable.rb
module Invitable
  def deliver_token(_user) = nil
end
--- app/controllers/pages_controller.rb
class PagesController < ActionController::Base
  def leave = sign_out(1)
  def invite = deliver_token(1) # <- finding
end`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test('a gem does not mix in what only another release of its dependency has', () => {
  const files = `--- gems/pager-2.0/lib/pager.rb
module Pager
  module Method
    def paginate(_scope) = nil
  end
end
--- gems/panel-1.0/lib/panel.rb
module Panel
  class Controller < ActionController::Base
    if Pager.modern?
      include Pager::Method
    else
      include Pager::Backend
    end
  end
end
--- app/controllers/pages_controller.rb
class PagesController < Panel::Controller
  def index = paginate(1) && render_banner(1) # <- finding: render_banner
end`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test("a framework's macro hides only the names of its calls, in a plain class too", () => {
  const files = `--- gems/activesupport-7.1.0/lib/active_support/callbacks.rb
module ActiveSupport
  module Callbacks
    def define_callbacks(*names) = names.each { |name| module_eval(source_for(name)) }
  end
end
--- app/models/form.rb
class Form
  extend ActiveSupport::Callbacks
  define_callbacks :submit
  def submit = _run_submit_callbacks && title_of(1) # <- finding: title_of
end
--- app/models/page.rb
class Page
  def title_of(_index) = nil
end`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test('an initializer adds a delivery method and its settings', () => {
  const files = `--- gems/actionmailer-7.1.0/lib/action_mailer/base.rb
module ActionMailer
  class Base
    def self.add_delivery_method(name, mailer) = nil
  end
end
--- config/initializers/mail.rb
ActionMailer::Base.add_delivery_method :pigeon, Class.new
ActionMailer::Base.pigeon_settings = {}
ActionMailer::Base.falcon_settings = {} # <- finding`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test('a folder named `object` holds top-level constants', () => {
  const files = `--- app/services/object/copier.rb
class Object::Copier; end
--- app/services/object/mover.rb
class Shifter; end # <- finding`;
  check('broken-autoload', `${APPLICATION}\n${files}`);
});

test("a mounted engine's proxy has the names of the scopes around it", () => {
  const files = `--- config/routes.rb
Rails.application.routes.draw do
  namespace :admin do
    mount JobBoard::Engine, at: "jobs"
    mount Reports::Engine => "reports", as: :figures
  end
end
--- app/controllers/pages_controller.rb
class PagesController < ActionController::Base
  def jobs = admin_job_board.root_path && admin_figures.root_path
  def reports = admin_reports.root_path # <- finding
end
--- app/views/pages/jobs.html.erb
<%= admin_job_board.root_path %>`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test("a gem may set a constant that it spells in the application's namespace", () => {
  const files = `--- gems/wiring-1.0/lib/wiring.rb
module Wiring
  def self.container_name = :Container
end
--- gems/wiring-1.0/lib/wiring/railtie.rb
module Wiring
  def self.install(namespace, name) = namespace.const_set(name, Class.new)
end
--- app/models/menu.rb
class Menu
  def query = Shop::Container
  def other = Shop::Registry # <- finding
end`;
  check('undefined-constant', `${APPLICATION}\n${files}`);
});

test("neither a test's word nor a gem's class renders a partial of that name", () => {
  const files = `--- gems/forms-1.0/lib/forms.rb
module Forms
  class Fieldset; end
end
--- spec/wizard_spec.rb
puts "fieldset"
--- app/views/wizard/_fieldset.html.erb
<%= legend_text %>
--- app/views/wizard/_step.html.erb
<%= step_title # <- finding
%>
--- app/views/pages/show.html.erb
<%= render "wizard/step" %>`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test('a gem mounts its own engine, and a collection counts under the name that it is given', () => {
  const files = `--- gems/till-1.0/lib/till/engine.rb
module Till
  class Engine
    def self.setup(app) = app.routes.append { mount Till::Engine, at: "/till", as: "till" }
  end
end
--- app/views/posts/index.html.erb
<%= render partial: "card", collection: @posts, as: :post %><%= till.root_path %>
--- app/views/posts/_card.html.erb
<%= post_counter %>
<%= author_counter # <- finding
%>`;
  check('undefined-method', `${APPLICATION}\n${files}`);
});

test('a computed root may make namespaces of its folders', () => {
  const files = `--- config/initializers/namespaces.rb
def add_root(folder, name)
  Rails.autoloaders.main.push_dir(Rails.root.join(folder).to_s, namespace: Object.const_get(name))
end
module Queries; end
add_root("app/queries", "Queries")
--- app/models/event.rb
class Event; end
--- app/models/team.rb
class Team; end
--- app/queries/event/upcoming.rb
module Queries::Event
  class Upcoming
    def teams = Queries::Team # <- finding
  end
end`;
  check('unreachable-constant', `${APPLICATION}\n${files}`);
});

test("a copy of a missing gem's view may name what that gem works with", () => {
  const others = [...'abcdefg'].map((name) => `--- gems/${name}-1.0/lib/${name}.rb`).join('\n');
  const files = `--- app/views/gate/sessions/new.html.erb
<%= SingleSignOn.providers %>
--- app/views/pages/show.html.erb
<%= BannerPicker.pick # <- finding
%>`;
  check('undefined-constant', `${APPLICATION}\n${others}\n${files}`, { missingGems: ['gate'] });
});
