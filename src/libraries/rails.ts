import { posix } from 'node:path';
import { fromGlob, GLOB_FOLDERS, GLOB_NAME, isComputed, UNKNOWN_TEXT } from '../facts/text.ts';
import { literalText, optionOf } from '../facts/value.ts';
import type { Autoloader, AutoloadRoot, Survey, SurveyedCall } from './autoloader.ts';
import { camelize, camelizeWithAcronyms } from './inflection.ts';
import type { Library } from './library.ts';
import {
  assignsInflector,
  hasOwnLoader,
  inflectionsOf,
  isRailsLoader,
  patchesInflector,
  pushedRoots,
  sharedSettings,
} from './zeitwerk.ts';

const PATH_LISTS = ['autoload_paths', 'eager_load_paths', 'autoload_once_paths'];
const ADDITIONS = new Set(['<<', 'push', 'unshift', 'append', 'prepend', 'concat']);
const ONLY_READS = /^(?:each|map|dup|to_a|uniq|freeze)/;
const LOADED_PATH = /^app(?!\/(?:assets|javascript|views))/;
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
  const own = (calls: readonly SurveyedCall[]): SurveyedCall[] =>
    calls.filter(({ path }) => path.startsWith(`${folder}/`));
  const libCalls = own([...survey.calls('autoload_lib'), ...survey.calls('autoload_lib_once')]);
  const pushes = own(survey.calls('push_dir')).filter(({ call }) => isRailsLoader(call.receiver));
  const changes = [
    ...PATH_LISTS.flatMap((list) => own([...survey.callsOn(list), ...survey.calls(`${list}=`)]).map(changeOf(list))),
    ...own(survey.callsOn('paths')).filter(isForLoading).map(declaredPath),
  ];
  const standard = standardRoots(survey, folder);
  const changed = changes.flatMap((change) => changedRoots(change, folder, standard));
  const { ignored, collapsed } = sharedSettings(survey);
  const ignoredInLib = libCalls.flatMap(({ call, texts }) => texts(optionOf(call, 'ignore')));
  // A path that is computed may lie inside any root, and so changes what the files there promise.
  const isObscure = changed.some(({ path }) => path.includes(UNKNOWN_TEXT));
  return {
    setupPath,
    // Of two roots with one path, the later one counts.
    roots: [
      ...changed.filter(({ loads }) => loads === 'when-named'),
      ...standard,
      ...libCalls.map((): AutoloadRoot => ({ path: `${folder}/lib`, namespace: '', loads: 'eagerly' })),
      ...changed.filter(({ loads }) => loads !== 'when-named'),
      ...pushes.flatMap((push) => pushedRoots(push, survey)),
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
    .flatMap((name): AutoloadRoot[] => {
      // A gem may give a folder its own namespace, as Avo does with `app/avo`.
      const namespace = camelize(name);
      const isGems = survey.lockedVersion(name) !== undefined && survey.opens(namespace, app + name);
      if (isGems) return [{ path: app + name, namespace, loads: 'unless-exempt', isDoubtful: true }];
      const loads = STANDARD_FOLDERS.has(name) ? 'eagerly' : 'unless-exempt';
      return [app + name, `${app}${name}/concerns`].map((path) => ({ path, namespace: '', loads }));
    });
}

/** One statement that changes the folders to load from. `+=` and `-=` are both recorded as an assignment. */
interface PathChange {
  readonly texts: readonly string[];
  readonly does: 'add' | 'assign' | 'remove';
  readonly isEager: boolean;
}

function changeOf(list: string): (setting: SurveyedCall) => PathChange {
  return ({ call: { name, args }, texts }) => {
    const does = name === `${list}=` ? 'assign' : ADDITIONS.has(name) ? 'add' : 'remove';
    const isByBlock = args.length === 0 && !ONLY_READS.test(name);
    return { texts: isByBlock ? [UNKNOWN_TEXT] : texts(...args), does, isEager: list === 'eager_load_paths' };
  };
}

function isForLoading({ call, texts }: SurveyedCall): boolean {
  if (call.name === '[]') return texts(call.args[0]).some((path) => LOADED_PATH.test(path));
  return ['eager_load', 'autoload', 'autoload_once'].some((option) => optionOf(call, option));
}

/** `paths.add "extras", eager_load: true`. What is done to `paths["app/models"]` is not recorded. */
function declaredPath({ call, texts }: SurveyedCall): PathChange {
  const isShaped = call.name === '[]' || ['glob', 'with'].some((option) => optionOf(call, option));
  return {
    texts: isShaped ? [UNKNOWN_TEXT] : texts(call.args[0]),
    does: 'add',
    isEager: !!optionOf(call, 'eager_load'),
  };
}

function changedRoots({ texts, does, isEager }: PathChange, folder: string, standard: AutoloadRoot[]): AutoloadRoot[] {
  return texts.map((text) => {
    const path = text.startsWith(UNKNOWN_TEXT) ? text : posix.resolve(folder, fromGlob(text));
    const isDoubtful = does === 'remove' || (does === 'assign' && standard.some((root) => root.path === path));
    return { path, namespace: '', loads: isEager || isDoubtful ? 'eagerly' : 'when-named', isDoubtful };
  });
}

function inflector(survey: Survey): Autoloader['constantNames'] {
  const isForRails = (setting: SurveyedCall): boolean =>
    isRailsLoader(setting.call.receiver) || (!setting.isInGem && !hasOwnLoader(setting, survey));
  const words = survey.calls('acronym').flatMap(({ call, texts }) => texts(call.args[0]));
  const acronyms = new Map(words.map((word) => [word.toLowerCase(), word]));
  const overrides = inflectionsOf(survey.calls('inflect').filter((setting) => !setting.isInGem || isForRails(setting)));
  const assigned = survey.calls('inflector=').filter(isForRails);
  const isCustom = !assigned.every((setting) => assignsInflector(setting, 'Inflector')) || patchesInflector(survey);
  if (!overrides || isCustom || words.some(isComputed)) return () => undefined;
  return (basename) => {
    const override = overrides.get(basename);
    if (override !== undefined) return [override];
    // Rails has two loaders, and either may have kept its inflector.
    return [...(assigned.length > 0 ? [camelize(basename)] : []), camelizeWithAcronyms(basename, acronyms)];
  };
}

/** Before Rails 7, Zeitwerk was a choice that the facts do not show. */
function usesClassicLoader(survey: Survey): boolean {
  const choices = survey.calls('autoloader=').map(({ call }) => literalText(call.args[0]));
  if (choices.length > 0) return choices.some((choice) => choice !== 'zeitwerk');
  return parseInt(survey.lockedVersion('railties') ?? survey.lockedVersion('rails') ?? '7') < 7;
}
