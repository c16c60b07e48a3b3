import { posix } from 'node:path';
import { fromGlob, matcherOf, UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import { optionOf } from '../../facts/value.ts';
import type { Autoloader, AutoloadRoot, PathSetting, Survey, SurveyedCall } from '../description/autoloader.ts';
import { camelize } from '../words/inflection.ts';
import { isReadable, pathSetting, pushedRoots, type Audience } from './path-settings.ts';
import { loaderKindOf, namesOf, withoutFramework } from './receivers.ts';

export const PATH_LISTS = ['autoload_paths', 'eager_load_paths', 'autoload_once_paths'];
const ADDITIONS = new Set(['<<', 'push', 'unshift', 'append', 'prepend', 'concat', 'insert']);
const REMOVALS = /^(?:-|clear|replace|pop|shift|keep_if|delete\w*|(?:reject|select|filter|map)!)$/;
const LOADED_PATH = /^app(?!\/(?:assets|javascript|views))/;
const NOT_AUTOLOADED = new Set(['assets', 'javascript', 'views']);
const STANDARD_FOLDERS = new Set(['channels', 'controllers', 'helpers', 'jobs', 'mailers', 'models', 'services']);

/** One path that a statement adds to the folders to load from, or takes away. */
interface PathChange extends PathSetting {
  readonly does: 'add' | 'remove';
  readonly isEager: boolean;
  /** Whether the engine makes it itself. Another's may depend on how that one is configured. */
  readonly isOwn: boolean;
}

/** How an engine reads the calls on a `config`: as its own, as another's that reaches it, or not at all. */
export interface Configuration extends Audience {
  readonly folder: string;
  originOf(setting: SurveyedCall): 'own' | 'other' | undefined;
}

export function rootsOf(engine: Configuration, survey: Survey): Pick<Autoloader, 'roots' | 'possibleRoots'> {
  const changes = changesTo(engine, survey);
  const added = changes.filter(({ does }) => does === 'add');
  const sure = added.filter(({ text, isOwn }) => isOwn && !text.includes(UNKNOWN_TEXT));
  const rootsFor = (isEager: boolean): AutoloadRoot[] =>
    sure
      .filter((change) => change.isEager === isEager)
      .map(({ text }) => ({ path: text, namespace: '', loads: isEager ? 'eagerly' : 'when-named' }));
  const lib: AutoloadRoot = { path: `${engine.folder}/lib`, namespace: '', loads: 'eagerly' };
  const listed = [
    ...rootsFor(false),
    ...standardRoots(engine.folder, survey),
    ...libCallsOf(engine, survey).map(() => lib),
    ...rootsFor(true),
  ];
  const removed = changes.filter(({ does }) => does === 'remove');
  const pushed = withoutFramework(survey.calls('push_dir'))
    .filter((push) => loaderKindOf(push) === 'rails' && engine.hears(push))
    .flatMap((push) => pushedRoots(push, engine, survey).map((root) => ({ push, root })))
    .filter(({ push, root }) => engine.hears(push) === 'surely' || isReadable(root.path))
    // Of a path in another engine's folder, that engine's loader takes care.
    .filter(({ push, root }) => engine.hears(push) === 'surely' || root.path.startsWith(`${engine.folder}/`));
  return {
    // Of two roots with one path, the later one counts.
    roots: [...listed.map((root) => unlessRemoved(root, removed)), ...pushed.map(({ root }) => root)],
    possibleRoots: [
      ...added.filter((change) => !sure.includes(change)),
      ...pushed.flatMap(({ push, root: { path } }) => (path.includes(UNKNOWN_TEXT) ? pathSetting(path, push) : [])),
    ],
  };
}

/** What `autoload_lib(ignore:)` names. Rails joins each entry to `lib`, so an absolute one stands as it is. */
export function ignoredInLib(engine: Configuration, survey: Survey): PathSetting[] {
  return libCallsOf(engine, survey).flatMap((setting) => {
    const texts = engine.texts(setting, [optionOf(setting.call, 'ignore')]);
    return texts.map((text) => pathSetting(posix.resolve(engine.folder, 'lib', fromGlob(text)), setting));
  });
}

function libCallsOf(engine: Configuration, survey: Survey): SurveyedCall[] {
  const calls = [...survey.calls('autoload_lib'), ...survey.calls('autoload_lib_once')];
  return calls.filter((call) => engine.originOf(call) === 'own');
}

function standardRoots(folder: string, survey: Survey): AutoloadRoot[] {
  const app = `${folder}/app/`;
  const nested = survey.pathsIn(`${folder}/app`).filter((path) => path.includes('/', app.length));
  const names = new Set(nested.map((path) => path.slice(app.length, path.indexOf('/', app.length))));
  return [...names]
    .filter((name) => !NOT_AUTOLOADED.has(name))
    .flatMap((name): AutoloadRoot[] => {
      // A gem may give a folder its own namespace, as Avo does with `app/avo`.
      const namespace = camelize(name);
      const isGems = survey.lockedVersion(name) !== undefined && survey.opens(namespace, app + name);
      const unchecked = { loads: 'unless-exempt', doubt: { enforces: 'nothing' } } as const;
      // Its `concerns` stays a root of Rails's.
      const concerns = { path: `${app}${name}/concerns`, namespace: '', ...unchecked };
      if (isGems) return [{ path: app + name, namespace, ...unchecked }, concerns];
      const loads = STANDARD_FOLDERS.has(name) ? 'eagerly' : 'unless-exempt';
      return [app + name, `${app}${name}/concerns`].map((path) => ({ path, namespace: '', loads }));
    });
}

/** A removal that cannot be read is taken to spare Rails's own folders, such as `app/models`. */
function unlessRemoved(root: AutoloadRoot, removals: readonly PathChange[]): AutoloadRoot {
  const isStandard = STANDARD_FOLDERS.has(/\/app\/(\w+)(?:\/concerns)?$/.exec(root.path)?.[1] ?? '');
  const removal = removals.find(({ text }) => matcherOf(text)(root.path) && (isReadable(text) || !isStandard));
  if (!removal) return root;
  return { ...root, doubt: { enforces: 'nothing', setting: isReadable(removal.text) ? undefined : removal.setting } };
}

function changesTo(engine: Configuration, survey: Survey): PathChange[] {
  const changesBy = (
    setting: SurveyedCall,
    texts: string[],
    how: Pick<PathChange, 'does' | 'isEager'>,
  ): PathChange[] => {
    const isOwn = engine.originOf(setting) === 'own';
    return texts
      .map((text) => (text.startsWith(UNKNOWN_TEXT) ? text : posix.resolve(engine.folder, fromGlob(text))))
      .filter((text) => setting.gem === undefined || isOwn || isReadable(text))
      .map((text) => ({ ...pathSetting(text, setting), ...how, isOwn }));
  };
  const heard = (calls: readonly SurveyedCall[]): SurveyedCall[] => withoutFramework(calls).filter(engine.originOf);
  const toLists = PATH_LISTS.flatMap((list) =>
    heard([...survey.callsOn(list), ...survey.calls(`${list}=`)]).flatMap((setting) => {
      const { name, args } = setting.call;
      const does = REMOVALS.test(name) ? 'remove' : name === `${list}=` || ADDITIONS.has(name) ? 'add' : undefined;
      const texts = args.length === 0 ? [UNKNOWN_TEXT] : engine.texts(setting, args.slice(name === 'insert' ? 1 : 0));
      return does ? changesBy(setting, texts, { does, isEager: list === 'eager_load_paths' }) : [];
    }),
  );
  const declared = heard(survey.callsOn('paths')).flatMap((setting) => {
    const isEager = !!optionOf(setting.call, 'eager_load');
    return changesBy(setting, declaredPaths(setting, engine), { does: 'add', isEager });
  });
  return [...toLists, ...declared];
}

/** `paths.add "extras", eager_load: true`. What is done to `paths["app/models"]` is not recorded. */
function declaredPaths(setting: SurveyedCall, engine: Audience): string[] {
  const { call, receiver } = setting;
  // Sprockets has `assets.paths`, and so may anything else.
  if (receiver[0]!.is === 'unknown' && !namesOf(receiver).includes('config')) return [];
  const paths = engine.texts(setting, [optionOf(call, 'with') ?? call.args[0]]);
  if (call.name === '[]') return paths.some((path) => LOADED_PATH.test(path)) ? [UNKNOWN_TEXT] : [];
  if (!['eager_load', 'autoload', 'autoload_once'].some((option) => optionOf(call, option))) return [];
  return optionOf(call, 'glob') ? paths.map((path) => `${path}/${UNKNOWN_TEXT}`) : paths;
}
