import { posix } from 'node:path';
import { UNKNOWN_TEXT as ANY } from '../../facts/name-pattern.ts';
import type { Base, Framework, GeneratingMacro } from '../description/framework.ts';
import { lettersOf } from '../words/inflection.ts';
import { each, type Library } from '../description/library.ts';
import { singularsOf } from '../words/word-forms.ts';
import { callbackBlocks, callbackReaders, callbacks } from './callbacks.ts';
import { attributeMethods, modelMacros, ofAll } from './model-macros.ts';
import { routeHelpers } from './route-helpers.ts';

const GEMS = `actioncable actionmailbox actionmailer actionpack actiontext actionview activejob activemodel activerecord
  activestorage activesupport railties`;

/** Each route has two helpers, and each mounted engine a proxy under a name that the routes or the engine choose. */
const ROUTE_HELPERS = [`${ANY}_path`, `${ANY}_url`, 'main_app', `${ANY}_engine`];

const CONTROLLER: Base = { instance: ROUTE_HELPERS };

const DEFINE_NOTHING = `helper helper_method layout rescue_from protect_from_forgery skip_forgery_protection default
  skip_before_action skip_after_action skip_around_action queue_as queue_with_priority retry_on discard_on default_scope
  validates_with validates_each validates_associated serialize normalizes attr_readonly wrap_parameters rate_limit
  allow_browser content_security_policy http_basic_authenticate_with set_callback skip_callback generates_token_for
  primary_abstract_class connects_to etag`;

const PLAIN_BLOCKS = `transaction with_lock find_each find_in_batches in_batches respond_to html json js xml rss atom csv
  text any turbo_stream unscoped scoping no_touching silence connected_to with_connection uncached cache instrument
  use_zone with_locale tagged content_tag link_to form_with form_for fields_for capture content_for index_by index_with
  in_groups_of find_or_create_by find_or_create_by! find_or_initialize_by create_with`;

/** What `t.timestamps` adds, and `t.references`, `t.attachment` and `t.monetize` for the name that they are given. */
const UNNAMED_COLUMNS = new Set(['created_at', 'updated_at']);
const COLUMN_SUFFIX = /_(?:id|type|file_name|file_size|content_type|updated_at|cents|currency)$/;

const SETTINGS = '%_settings %_settings=';

/** Initializers call these on a class from outside its body, too. */
const settingMacros: Readonly<Record<string, GeneratingMacro>> = {
  add_delivery_method: (call, read) => ofAll(SETTINGS, SETTINGS)({ ...call, args: call.args.slice(0, 1) }, read),
  add_flash_types: ofAll('%'),
  config_accessor: ofAll('% %=', '% %='),
};

const macros: Readonly<Record<string, GeneratingMacro>> = {
  ...each<GeneratingMacro>(`${DEFINE_NOTHING} ${Object.keys(callbacks).join(' ')}`, () => ({})),
  ...modelMacros,
  ...settingMacros,
  define_callbacks: ofAll('_run_%_callbacks _run_%_callbacks! _%_callbacks', '_%_callbacks _%_callbacks='),
  define_model_callbacks: ofAll('_run_%_callbacks _%_callbacks', '_%_callbacks before_% around_% after_%'),
};

const framework: Framework = {
  gems: new Set(GEMS.split(/\s+/)),
  bases: new Map<string, Base>([
    [
      'ActiveRecord::Base',
      { instance: attributeMethods(['id', 'id_value']), singleton: [`find_by_${ANY}`], tableName: 'table_name' },
    ],
    ['ActionController::Base', CONTROLLER],
    ['ActionController::API', CONTROLLER],
    ['ActionMailer::Base', { instance: ROUTE_HELPERS, lendsInstanceMethods: true }],
    ['ActionView::Base', CONTROLLER],
    ['ActionDispatch::Routing::UrlFor', { ...CONTROLLER, isPartial: true }],
    ['ActiveJob::Base', {}],
    ['ActiveModel::Attributes', {}],
  ]),
  macros: new Map(Object.entries(macros)),
  callbacks: new Map(Object.entries(callbacks)),
  callbackReaders: new Map(Object.entries(callbackReaders)),
  plainBlocks: new Set(PLAIN_BLOCKS.split(/\s+/)),
  columnMethods: (column) => attributeMethods([column]),
  mayBeColumnOf: (column, words) =>
    UNNAMED_COLUMNS.has(column) || words.has(column) || words.has(column.replace(COLUMN_SUFFIX, '')),
  isSchema: (path) => /\/db\/(?!\w*migrat)(?:\w+\/)?\w*(?:schema\.rb|structure\.sql)$/.test(path),
  isMigration: (path) => /\/db\/(?:.*\/)?\w*migrat\w*\//.test(path),
  isTableOf(table, className) {
    // A module or an outer model may put a prefix ahead of the name.
    const own = lettersOf(className.slice(className.lastIndexOf(':') + 1));
    const words = table.slice(table.lastIndexOf('.') + 1).split('_');
    const endings = words.map((_, index) => words.slice(index).join(''));
    return endings.slice(0, className.includes('::') ? undefined : 1).some((each) => singularsOf(each).includes(own));
  },
  routes: routeHelpers,
  views: {
    classes: ['ActionView::Base', 'ActionController::Base', 'ApplicationController'],
    names: [...ROUTE_HELPERS, 'local_assigns', 'output_buffer'],
    isTemplate: (path) => /\/app\/views\/.*\.erb$/.test(path),
    isHelper: (path) => /\/app\/helpers\/.*\.rb$/.test(path),
    isPage: (path) => /\/app\/views\/(?:.*\/)?[^_/][^/]*\.erb$/.test(path),
    isLayout: (path) => path.includes('/layouts/'),
    otherLanguages: ['haml', 'hamlit', 'slim'],
    isLender: (nameOrPath) => /controller|mailer|helper|^ActionView::/i.test(nameOrPath),
    localCountedBy: (name) => /^(\w+)_(?:counter|iteration)$/.exec(name)?.[1],
    localsOf(path) {
      const name = /^_?(\w*)/.exec(posix.basename(path))![1]!;
      return [name, `${name}_counter`, `${name}_iteration`];
    },
  },
};

/** The methods that Rails makes as it runs. */
export const railsMethods: Library = {
  framework,
  blocks: callbackBlocks,
  generatingCalls: Object.keys({ ...modelMacros, ...settingMacros }).filter((name) => !name.startsWith('validates')),
};
