import { posix } from 'node:path';
import { fromGlob, GLOB_FOLDERS, GLOB_NAME, isComputed, UNKNOWN_TEXT } from '../facts/text.ts';
import { literalText, optionOf, type CallValue } from '../facts/value.ts';
import type { Autoloader, AutoloadRoot, Survey, SurveyedCall } from './autoloader.ts';
import { camelize } from './inflection.ts';
import type { Library } from './library.ts';
import { inflectionsOf, isRailsLoader, loaderCalls, pushedRoots, sharedSettings } from './zeitwerk.ts';

const PATH_LISTS = ['autoload_paths', 'eager_load_paths', 'autoload_once_paths'];
const ADDITIONS = new Set(['<<', 'push', 'unshift', 'append', 'prepend', 'concat']);
const NOT_AUTOLOADED = new Set(['assets', 'javascript', 'views']);
const STANDARD_FOLDERS = new Set(['channels', 'controllers', 'helpers', 'jobs', 'mailers', 'models', 'services']);
const APPLICATION_FILE = '/config/application.rb';

export const RAILS_NAMES = `Rails ActiveRecord ActiveModel ActiveJob ActiveStorage ActiveSupport ActionController
  ActionDispatch ActionView ActionMailer ActionMailbox ActionCable ActionText ActionPack AbstractController Arel Mime
  Rack Mail GlobalID Nokogiri Loofah Marcel Erubi Thor I18n Concurrent TZInfo Zeitwerk`.split(/\s+/);

export const rails: Library = {
  settings: [...PATH_LISTS, 'paths'],
  settingCalls: [
    ...PATH_LISTS.map((list) => `${list}=`),
    'autoload_lib',
    'autoload_lib_once',
    'acronym',
    'autoloader=',
  ],
  valueCalls: ['root', 'autoloaders', 'main', 'once'],
  autoloaders: (survey) => [
    ...applicationFiles(survey).map((path) => loader(survey, path, folderOfApplication(path), false)),
    ...survey
      .subclassesOf('Rails::Engine')
      .filter((path) => path.includes('/lib/'))
      .map((path) => loader(survey, path, path.slice(0, path.lastIndexOf('/lib/')), true)),
  ],
  implicitLoads: (survey) =>
    applicationFiles(survey).flatMap((loader) => {
      const folder = folderOfApplication(loader);
      return [
        { loader, pattern: `${folder}/config/initializers/${GLOB_FOLDERS}${GLOB_NAME}.rb` },
        { loader: `${folder}/Rakefile`, pattern: `${folder}/lib/tasks/${GLOB_FOLDERS}${GLOB_NAME}.rake` },
      ];
    }),
};

export function usesRails(survey: Survey): boolean {
  return ['Application', 'Engine', 'Railtie'].some((name) => survey.subclassesOf(`Rails::${name}`).length > 0);
}

function applicationFiles(survey: Survey): string[] {
  return survey.subclassesOf('Rails::Application').filter((path) => path.endsWith(APPLICATION_FILE));
}

function folderOfApplication(path: string): string {
  return path.slice(0, -APPLICATION_FILE.length);
}

function loader(survey: Survey, setupPath: string, folder: string, isEngine: boolean): Autoloader {
  const isOwn = ({ path }: SurveyedCall): boolean => path.startsWith(`${folder}/`);
  const own = (name: string): SurveyedCall[] => survey.calls(name).filter(isOwn);
  const libCalls = [...own('autoload_lib'), ...own('autoload_lib_once')];
  const listCalls = PATH_LISTS.flatMap((list) => [...survey.callsOn(list).filter(isOwn), ...own(`${list}=`)]);
  const absolute = (text: string): string =>
    text.startsWith(UNKNOWN_TEXT) ? text : posix.resolve(folder, fromGlob(text));
  const added = addedPaths(listCalls, survey.callsOn('paths').filter(isOwn)).map(absolute);
  const lazyCalls = listCalls.filter(({ call }) => !spellsEagerList(call));
  const eager = addedPaths(
    listCalls.filter((call) => !lazyCalls.includes(call)),
    [],
  ).map(absolute);
  const { ignored, collapsed } = sharedSettings(survey);
  const ignoredInLib = libCalls.flatMap(({ call, texts }) => texts(optionOf(call, 'ignore')));
  // A path that is taken away, or added where we cannot see, changes what the files around it promise.
  const isObscure = listCalls.some(({ call }) => !isAddition(call.name)) || added.some(isUnknown);
  return {
    setupPath,
    roots: [
      ...standardRoots(survey, folder),
      ...libCalls.map(() => ({ path: `${folder}/lib`, namespace: '' })),
      ...added.map((path) => ({ path, namespace: '', isLazy: !eager.includes(path) })),
      ...own('push_dir')
        .filter(({ call }) => isRailsLoader(call.receiver))
        .flatMap(pushedRoots),
    ],
    ignored: [...ignored, ...ignoredInLib.map((text) => `${folder}/lib/${fromGlob(text)}`)],
    collapsed,
    constantNames: inflector(survey),
    enforces: isObscure || usesClassicLoader(survey) ? 'nothing' : isEngine ? 'ignoring-case' : 'exactly',
  };
}

function standardRoots(survey: Survey, folder: string): AutoloadRoot[] {
  const app = `${folder}/app/`;
  const nested = survey.paths.filter((path) => path.startsWith(app) && path.includes('/', app.length));
  const names = new Set(nested.map((path) => path.slice(app.length, path.indexOf('/', app.length))));
  return [...names]
    .filter((name) => !NOT_AUTOLOADED.has(name))
    .flatMap((name) => {
      const mayBeExempt = !STANDARD_FOLDERS.has(name);
      return [app + name, `${app}${name}/concerns`].map((path) => ({ path, namespace: '', mayBeExempt }));
    });
}

function addedPaths(listCalls: readonly SurveyedCall[], pathCalls: readonly SurveyedCall[]): string[] {
  const declared = pathCalls.filter(({ call }) => optionOf(call, 'eager_load') ?? optionOf(call, 'autoload'));
  return [
    ...listCalls.filter(({ call }) => isAddition(call.name)).flatMap(({ call, texts }) => texts(...call.args)),
    ...declared.flatMap(({ call, texts }) => texts(call.args[0])),
  ];
}

function spellsEagerList({ name, receiver }: CallValue): boolean {
  return (receiver?.is === 'call' && !name.endsWith('=') ? receiver.name : name).startsWith('eager_load');
}

function isAddition(name: string): boolean {
  return ADDITIONS.has(name) || name.endsWith('=');
}

function isUnknown(path: string): boolean {
  return path.includes(UNKNOWN_TEXT);
}

function inflector(survey: Survey): Autoloader['constantNames'] {
  const isForRails = ({ call, isInGem }: SurveyedCall): boolean => !isInGem || isRailsLoader(call.receiver);
  const words = survey.calls('acronym').flatMap(({ call, texts }) => texts(call.args[0]));
  const acronyms = new Map(words.map((word) => [word.toLowerCase(), word]));
  const overrides = inflectionsOf(survey.calls('inflect').filter(isForRails));
  if (!overrides || words.some(isComputed) || loaderCalls(survey, 'inflector=').some(isForRails))
    return () => undefined;
  return (basename) => [overrides.get(basename) ?? camelize(basename, acronyms)];
}

/** Before Rails 7, Zeitwerk was a choice that the facts do not show. */
function usesClassicLoader(survey: Survey): boolean {
  const choices = survey.calls('autoloader=').map(({ call }) => literalText(call.args[0]));
  if (choices.length > 0) return choices.some((choice) => choice !== 'zeitwerk');
  return parseInt(survey.lockedVersion('railties') ?? survey.lockedVersion('rails') ?? '7') < 7;
}
