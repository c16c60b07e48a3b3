import { check } from '../support/fixture.js';
import { RAILS } from '../support/rails.js';

const application = (routes, calls, more = '') => `${RAILS}
--- config/application.rb
module Apiary
  class Application < Rails::Application; end
end
--- config/routes.rb
Rails.application.routes.draw do
${routes}
end
--- app/controllers/hives_controller.rb
class HivesController < ActionController::Base
  def show
${calls}
  end
end
${more}`;

test.each([
  ['resources', 'resources :hives', 'hives_path && edit_hive_url(1)', 'comb_path(1)'],
  ['irregular plurals', 'resources :people', 'new_person_path', 'persno_path'],
  ['namespaces', 'namespace(:admin) { resources :hives }', 'admin_hives_path', 'staff_hives_path'],
  ['paths', 'get "about/bee-keeping", to: "hives#show"', 'about_bee_keeping_path', 'contact_path'],
  ['names', 'get "x", to: "hives#show", as: :sign_in', 'sign_in_url && root_path', 'sign_out_url'],
  ['mounted engines', 'mount HoneyJobs::Web => "/x"', 'honey_jobs_web_path', 'wax_jobs_web_path'],
  ["Rails's own routes", 'resources :hives', 'rails_blob_path(1)', 'blob_path(1)'],
  ['loops over literals', '%w[wax honey].each { |kind| get kind, to: "hives#show" }', 'wax_path', 'jelly_path'],
])('a controller has the helpers of %s, and no others', (_what, routes, right, wrong) => {
  check('undefined-method', application(routes, `${right}\n${wrong} # <- finding`));
});

test.each([
  ['a computed name', 'Hive.kinds.each { |kind| get kind, to: "hives#show" }'],
  ['code that is handed the table', 'Backstage.routes(self)'],
])('%s may give any helper', (_what, routes) => {
  check('undefined-method', application(routes, 'jelly_path\njelly # <- finding'));
});

test("a gem's macro for routes adds its own words", () => {
  const gem = `--- gems/gate-1.0/lib/gate/routes.rb
module Gate
  def gate_for(name) = resource(:session)
end`;
  check(
    'undefined-method',
    application('gate_for :keepers', 'keeper_session_path\nkeeper_token_path # <- finding', gem),
  );
});

test('a file that `draw` loads counts', () => {
  const routes = '--- config/routes/shop.rb\nresources :jars';
  check('undefined-method', application('draw :shop', 'jars_path\nlids_path # <- finding', routes));
});

test('a stale helper is reported in each view, and a local that a view is handed is not', () => {
  const views = `--- app/views/hives/show.html.erb
<%= render "jar", back_path: hives_path %>
<%= combs_path # <- finding
%>
--- app/views/hives/_jar.html.erb
<%= back_path %>
<%= combs_path # <- finding
%>`;
  check('undefined-method', application('resources :hives', '', views));
});

test('a gem that is not installed may draw any route', () => {
  check('undefined-method', application('resources :hives', 'combs_path'), { missingGems: ['pages'] });
});

test('a finder for a column `url` is no helper', () => {
  const model = `--- db/schema.rb
create_table("jars") { |t| t.string "url" }
--- app/models/jar.rb
class Jar < ActiveRecord::Base; end`;
  check('undefined-method', application('resources :hives', 'Jar.find_by_url("/")', model));
});

test('a plain class that includes the helpers has them, also beside a local of a like name', () => {
  const summary = `--- app/models/summary.rb
class Summary
  include Rails.application.routes.url_helpers
  def link(hive) = edit_hive_path
  def other(hive) = edit_hive_lid_path # <- finding
end`;
  check('undefined-method', application('resources :hives', '', summary));
});
