import { undefinedMethod } from '../../rules/undefined-method/index.ts';
import { rubyOfSqlSchema } from '../../src/libraries/rails/sql-schema.ts';
import { check, problemsIn, projectOf } from '../support/fixture.js';
import { RAILS } from '../support/rails.js';

const SCHEMA = `
--- db/schema.rb
ActiveRecord::Schema.define do
  create_table "hives" do |t|
    t.integer "frame_count"
    t.references "keeper"
    t.index ["frame_count"], name: "by_frames"
  end
  create_table "keepers" do |t|
    t.string "nickname"
  end
end`;

const inHive = (body) => `${RAILS}${SCHEMA}\n--- app/models/hive.rb\nclass Hive < ActiveRecord::Base\n${body}\nend`;

test.each([
  ['columns', '', 'frame_count? && frame_count_was && keeper_id', 'nickname'],
  ['attributes', 'attribute :paint, :roof', 'paint && roof', 'porch'],
  ['associations', 'has_many :combs\nhas_one :queen', 'comb_ids && build_queen', 'build_comb'],
  ['enums', 'enum :temper, { calm: 0 }, prefix: true', 'temper_calm? && Hive.not_temper_calm', 'calm?'],
  ['enums in the old form', 'MOODS = %i[calm].freeze\nenum temper: MOODS, _suffix: :now', 'calm_now!', 'wild_now!'],
  ['stores', 'store :extras, accessors: [:paint], prefix: :lid', 'lid_paint_changed?', 'paint'],
  ['scopes', 'scope :roomy, -> { all }', 'Hive.roomy && Hive.find_by_frame_count(1)', 'Hive.cramped'],
  ['attachments', 'has_one_attached :photo', 'photo_blob && Hive.with_attached_photo', 'photos'],
  ['selected aliases', 'def self.weighed = select("sum(x) AS weight")', 'weight', 'height'],
  ['macros inside a macro', 'def self.tended = has_many(:visits)', 'visit_ids', 'visitor'],
])('a model has the methods of its %s, and no others', (_what, macros, right, wrong) => {
  check('undefined-method', inHive(`${macros}\ndef right = ${right}\ndef wrong = ${wrong} # <- finding`));
});

test('a model whose table is in no schema may have any column', () => {
  check(
    'undefined-method',
    `${inHive('')}\n--- app/models/barn.rb\nclass Barn < ActiveRecord::Base\ndef a = height\nend`,
  );
});

test('without a schema, a model may have any column that a migration names', () => {
  const files = `--- db/migrate/1_create_schema.rb
create_table(:hives) { |t| t.references :keeper }
--- db/migrate/2_add_height.rb
add_column :hives, :height, :integer
--- app/models/hive.rb
class Hive < ActiveRecord::Base
  def right = height_was && keeper_id && created_at?
  def wrong = width # <- finding
end
--- app/models/barn.rb
class Barn < ActiveRecord::Base
  def elsewhere = depth
end`;
  check('undefined-method', `${RAILS}\n${files}`);
});

test("a migration's namesake with another superclass leaves the model's own ancestors known", () => {
  const migration = '--- db/migrate/1_fill.rb\nclass Old; end\nclass Hive < Old; end';
  check('undefined-method', `${inHive('def right = frame_count\ndef wrong = width(1) # <- finding')}\n${migration}`);
});

test("a gem's macro may mix in a module of that gem's plugin", () => {
  const gems = `--- gems/latch-1.0/lib/latch.rb
module Latch
  def latch(*parts) = parts.each { |part| extend Latch.const_get(part.capitalize) }
end
ActiveRecord::Base.extend Latch
--- gems/latch_invitable-1.0/lib/latch_invitable.rb
module Latch::Invitable
  def invite! = nil
end`;
  const body = 'latch :invitable\ndef a = Hive.invite!\ndef b = Hive.banish! # <- finding';
  check('undefined-method', `${inHive(body)}\n${gems}`);
});

test("an application's own extension adds nothing to its models", () => {
  const extension = '--- ext/honey/extconf.rb\ncreate_makefile "honey"';
  check('undefined-method', `${inHive('def a = frame_count\ndef b = width(1) # <- finding')}\n${extension}`);
});

test("a script's eval adds nothing to a model", () => {
  const script = '--- script/ask.rb\nputs eval(ARGV.first)';
  check(
    'undefined-method',
    `${inHive('def a = frame_count\ndef b = Hive.width(1) + Hive.width(2) # <- finding')}\n${script}`,
  );
});

test("a helper's lost local is no method of an unrelated class", () => {
  const helper = `--- app/helpers/hives_helper.rb
module HivesHelper
  def hive_link(id) = [id, hive_id] # <- finding
  def keeper_link(id) = [id, keeper_id]
end
--- app/models/report.rb
class Report
  include HivesHelper
  def keeper_id = 1
end
--- app/models/frame.rb
class Frame
  def hive_id = 1
end`;
  check('undefined-method', `${RAILS}\n${helper}`);
});

test('a partial that nothing renders may be meant to get any local', () => {
  const views = `--- app/views/hives/_draft.html.erb
<%= form_id %>
--- app/views/hives/_row.html.erb
<%= row_id # <- finding
%>
--- app/views/hives/index.html.erb
<%= render "hives/row" %>`;
  check('undefined-method', `${RAILS}\n${views}`);
});

test('a callback for actions that are all gone never runs', () => {
  const controller = `--- app/controllers/hives_controller.rb
class HivesController < ActionController::Base
  before_action :set_hive, only: %i[show edit]
  before_action :set_keeper, only: %i[index edit] # <- finding
  def index = nil
end`;
  check('undefined-method', `${RAILS}\n${controller}`);
});

test('a partial declares its locals', () => {
  const view = `--- app/views/hives/_card.html.erb
<%# locals: (hive:, class: "card", is_open: false, **rest) -%>
<%= hive.name if is_open && rest %>
<%= is_opne # <- finding: Did you mean \`is_open\`?
%>`;
  check('undefined-method', `${RAILS}\n${view}`);
});

test('a model names its table', () => {
  check('undefined-method', inHive('self.table_name = "keepers"\ndef a = nickname\ndef b = frame_count # <- finding'));
});

test('a migration that the schema may lack adds a column', () => {
  const migration = '--- db/migrate/20240101_add_height.rb\nadd_column :hives, :roof_height, :integer';
  check('undefined-method', `${inHive('def a(roof) = roof_height\ndef b = width # <- finding')}\n${migration}`);
});

test.each([
  ['schema.rb', 'ActiveRecord::Schema[7.1].define(version: 1_0) { create_table("barns") { |t| t.text "name" } }'],
  [
    'structure.sql',
    rubyOfSqlSchema("CREATE TABLE barns (name text);\nINSERT INTO schema_migrations VALUES\n('10'),\n('9');"),
  ],
])('every migration that is newer than %s may add a column', (name, schema) => {
  const columns = { 9: 'width', 11: 'height', 12: 'a', 13: 'b', 14: 'c', 15: 'd', 16: 'e' };
  const migrations = Object.entries(columns).map(
    ([stamp, column]) => `--- db/migrate/${stamp}_add.rb\nadd_column :barns, :${column}, :integer`,
  );
  const model =
    '--- app/models/barn.rb\nclass Barn < ActiveRecord::Base\ndef a = height\ndef b = width # <- finding\nend';
  check('undefined-method', [RAILS, `--- db/${name}\n${schema}`, ...migrations, model].join('\n'));
});

test('callbacks, validations and their conditions name methods', () => {
  const body = `before_save :tidy, if: :dirty? # <- finding: \`before_save\` calls \`dirty?\`
    validates :frames, presence: true # <- finding
    validates :terms, acceptance: true
    before_save { sweep } # <- finding
    def tidy = nil`;
  check('undefined-method', inHive(body));
});

test('a class that reads its validated attributes in its own way needs no method for them', () => {
  const body = `validates :frames, presence: true
    validates :combs, presence: true, if: :dirty? # <- finding: calls \`dirty?\`
    def read_attribute_for_validation(key) = @params[key]`;
  check('undefined-method', inHive(body));
});

test("a gem's macro hides names only in the models that call it", () => {
  const gem = `--- gems/typed-1.0/lib/typed.rb
module Typed
  def typed_store = settings.each { |field| attribute(field.name) }
end
ActiveRecord::Base.extend Typed`;
  const keeper = '--- app/models/keeper.rb\nclass Keeper < ActiveRecord::Base\ntyped_store\ndef a = height(1)\nend';
  check('undefined-method', `${inHive('def a = height(1) # <- finding')}\n${keeper}\n${gem}`);
});

test("a gem's hook gives each model a method that another gem names", () => {
  const gems = `--- gems/pager-core-1.0/lib/pager_core.rb
module Pager
  def self.method_name = :leaf
end
--- gems/pager-1.0/lib/pager.rb
module Paging
  def self.included(base) = base.class_eval("def self.#{Pager.method_name}() all end")
end
ActiveRecord::Base.include Paging`;
  check('undefined-method', `${inHive('def a = Hive.leaf\ndef b = Hive.sheet # <- finding')}\n${gems}`);
});

test('a class method of a model is called on a record', () => {
  check('wrong-receiver', inHive('def self.busiest = 1\ndef a = busiest # <- finding'));
});

test("a controller has route helpers and its subclasses' methods, and no local of another action", () => {
  check(
    'undefined-method',
    `${RAILS}
--- app/controllers/hives_controller.rb
class HivesController < ActionController::Base
  before_action :load_hive
  def index = (ids = [hive_path(1)])
  def show = ids # <- finding: It is a local of \`index\`
end
class WildHivesController < HivesController
  def load_hive = nil
end`,
  );
});

test("a gem's computed module gives a controller the names that the gem's modules can make", () => {
  check(
    'undefined-method',
    `${RAILS}
--- gems/gate-1.0/lib/gate.rb
module Gate
  module Helpers
    def self.define_for(role) = class_eval("def #{role.name}_admitted?() true end; def current_#{role.name}() 1 end")
  end
  def self.install(scope) = ActionController::Base.include(scope::Helpers)
end
--- app/controllers/hives_controller.rb
class HivesController < ActionController::Base
  before_action :keeper_admitted?
  before_action :check_ticket # <- finding
  def show(keeper) = current_keeper == keeper
end`,
  );
});

test('a view has helpers and the locals that it may be handed', () => {
  check(
    'undefined-method',
    `${RAILS}
--- app/helpers/hives_helper.rb
module HivesHelper
  def buzz = render("row", keeper: 1)
end
--- app/views/hives/_row.html.erb
<%= buzz %> <%= keeper %> <%= row_counter %> <%= hives_path %>
<%= bumble %> # <- finding: no method of the view`,
  );
});

test('an SQL dump gives the tables that have all their columns in it', () => {
  const sql = `CREATE TABLE public.hives (
    id bigint NOT NULL,
    "order" numeric(4,1) DEFAULT 0,
    CONSTRAINT positive CHECK (id > 0)
);
CREATE TABLE public.wild_hives (
    tree text
) INHERITS (public.hives);`;
  const files = Object.fromEntries(
    RAILS.split('\n--- ')
      .slice(1)
      .map((part) => part.split(/\n([^]*)/, 2)),
  );
  files['db/structure.sql'] = rubyOfSqlSchema(sql);
  files['app/models/hive.rb'] = 'class Hive < ActiveRecord::Base\ndef a = order_was\ndef b = positive\nend';
  files['app/models/wild_hive.rb'] = 'class WildHive < ActiveRecord::Base\ndef a = height\nend';
  const errors = problemsIn(files).filter(({ rule }) => rule === 'undefined-method');
  expect(errors.map(({ place }) => place)).toEqual(['app/models/hive.rb:3']);
});

test('a method that the change removed is reported though gems are missing', () => {
  const text = 'class Cart\n  def initialize = nil\n  def show = total(1)\nend\n';
  const project = projectOf({ 'main.rb': text }, { missingGems: ['tint'] });
  const [file] = project.codebase.files;
  const count = (removed) => [...undefinedMethod.check({ file, project, text: () => text, removed })].length;
  expect([count(undefined), count({ methods: new Set(['Cart#total']) })]).toEqual([0, 1]);
});

test("a gem's empty `method_missing` on the base class is for its own tool", () => {
  const gem = `--- gems/notes-1.0/lib/notes/patch.rb
class ActiveRecord::Base
  def self.method_missing(*) = nil
end`;
  check('undefined-method', `${inHive('def self.busy(limit) = old_limit # <- finding')}\n${gem}`);
});

test("a renamed local is reported in a helper's block", () => {
  const helper = `--- app/helpers/hives_helper.rb
module HivesHelper
  def badge(hive) = wrap { hive.name + chosen_hive.name } # <- finding
  def wrap(&block) = block.call
end`;
  check('undefined-method', `${RAILS}\n${helper}`);
});

test("a gem's macro that works in a `class_eval` block hides nothing in a model that does not call it", () => {
  const gem = `--- gems/tagged-1.0/lib/tagged.rb
module Tagged
  def tagged = tag_types.each { |type| class_eval { has_many type.name } }
end
ActiveRecord::Base.extend Tagged`;
  check('undefined-method', `${inHive('def a = height(1) # <- finding')}\n${gem}`);
});

test("what a gem evaluates for every model as it loads has only the gem's words", () => {
  const gem = `--- gems/formats-1.0/lib/formats.rb
module Formats
  KINDS.each { |kind| class_eval "#{kind.source}" }
  def self.names = %w[valid zip]
end
ActiveRecord::Base.include Formats`;
  check('undefined-method', `${inHive('def a = valid_zip(1)\ndef b = stature(1) # <- finding')}\n${gem}`);
});

test("a callback's own symbol is no sign that a computed module has the method", () => {
  const mixer = `--- app/models/concerns/mixer.rb
module Mixer
  def self.apply(target, part) = target.include(part) && Hive
end`;
  check('undefined-method', `${inHive('before_save :count_stray_bees # <- finding')}\n${mixer}`);
});

test.each([
  ['a page', 'show', '', ' # <- finding: Did you mean `@hive`?'],
  ['a partial', '_card', '', ''],
  ['a page that is handed locals', 'show', 'def show = render(locals: { hive: 1 })', ''],
  ['a page whose controller exposes it', 'show', 'expose :hive', ''],
  ['a page whose controller has such a method', 'show', 'def hive = @hive', ''],
])('a variable without its `@` in %s', (_where, template, controller, mark) => {
  const files = `--- app/controllers/hives_controller.rb
class HivesController < ActionController::Base
  def self.expose(name) = name
  ${controller}
end
--- app/models/comb.rb
class Comb
  attr_reader :hive
end
--- app/views/hives/${template}.html.erb
<%= @hive.name %>
<%= hive.size${mark}
%>`;
  check('undefined-method', `${RAILS}\n${files}`);
});

test.each([
  ['nothing hands it locals', 'hives/show', '', ' # <- finding'],
  ['it is handed other locals', 'hives/show', 'render(locals: { comb: 1 })', ' # <- finding'],
  [
    'only a partial is handed that local',
    'hives/show',
    'render(partial: "card", locals: { hive: 1 })',
    ' # <- finding',
  ],
  ['it is a required parameter', 'hives/show', 'params.require(:hive)', ' # <- finding'],
  ['it is handed that local', 'hives/show', 'render(locals: { hive: 1 })', ''],
  ['it is handed any locals', 'hives/show', 'render(locals: params)', ''],
  ['its template is handed any locals', 'hives/show', 'render(template: "hives/show", locals: params)', ''],
  ['another template is handed any locals', 'hives/show', 'render(action: :edit, locals: params)', ' # <- finding'],
  ['it is a layout', 'layouts/hives', '', ''],
])('a page names what only an unrelated class has, and %s', (_how, template, action, mark) => {
  const files = `--- app/controllers/hives_controller.rb
class HivesController < ActionController::Base
  def show
    ${action}
  end
end
--- app/models/comb.rb
class Comb
  attr_reader :hive
end
--- app/views/${template}.html.erb
<%= hive.size${mark}
%>`;
  check('undefined-method', `${RAILS}\n${files}`);
});

test('one missing gem of many hides neither a lost `@` nor a slip of a helper', () => {
  const gems = [...'abcdefghij'].map((name) => `--- gems/${name}-1.0/lib/${name}.rb`).join('\n');
  const files = `--- app/helpers/hives_helper.rb
module HivesHelper
  def page_title(text) = text
end
--- app/views/hives/show.html.erb
<%= @hive.name + @tint.name + tint.name + badge(1) %>
<%= hive.size # <- finding
%><%= page_Title "Hive" # <- finding
%>`;
  check('undefined-method', `${RAILS}\n${gems}\n${files}`, { missingGems: ['tint'] });
});

test("a test's own class may be only inspected", () => {
  const test = `--- test/inspector_test.rb
class Sample
  include ActiveModel::Validations
  validates :sku, presence: true
end
--- gems/activemodel-7.1.0/lib/active_model.rb
module ActiveModel
  module Validations
    def self.included(base) = base.extend(ClassMethods)
    module ClassMethods
      def validates(*) = nil
    end
  end
end
--- app/models/order.rb
class Order
  include ActiveModel::Validations
  validates :sku, presence: true # <- finding
end`;
  check('undefined-method', `${RAILS}\n${test}`);
});

test('a template in another language may hand a partial any local, and not a page', () => {
  const views = `--- gems/slim-5.0/lib/slim.rb
module Slim; end
--- app/views/hives/_card.html.erb
<%= caption_text %>
--- app/views/hives/show.html.erb
<%= heading_text # <- finding
%>`;
  check('undefined-method', `${RAILS}\n${views}`);
});

test("an engine's namespace has what `isolate_namespace` gives it", () => {
  const files = `--- gems/backstage-1.0/lib/backstage.rb
module Backstage; end
--- app/models/link.rb
class Link
  def routes = Backstage.railtie_routes_url_helpers
  def paths = Backstage.engine_paths # <- finding
end`;
  check('undefined-method', `${RAILS}\n${files}`);
});
