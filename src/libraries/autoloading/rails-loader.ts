import { posix } from 'node:path';
import { literalText, type Value } from '../../facts/value.ts';
import type { Autoloader, Doubt, Survey, Surveyed, SurveyedCall } from '../description/autoloader.ts';
import { Engines, isOnApplication, type Engine } from './engines.ts';
import { activeSupportInflector, inflectorOf, type Aim } from './inflectors.ts';
import { pathSettingsOf } from './path-settings.ts';
import { ignoredInLib, rootsOf, type Configuration } from './rails-roots.ts';
import { handlesOwnLoader, isOpaque, loaderKindOf, namesOf, unfollowed } from './receivers.ts';

/** Rails's two loaders, as they treat the folders of each application and engine. */
export function railsLoaders(survey: Survey): Autoloader[] {
  const engines = new Engines(survey);
  return engines.all.map((engine) => {
    const host = engines.hostOf(engine);
    const configuration = configurationOf(engine, engines, survey);
    const settings = pathSettingsOf(configuration, survey);
    const reach = reachOf(engine, engines);
    const aim: Aim = (setting) => {
      const kind = loaderKindOf(setting);
      if (kind === 'rails' || /^(?:Rails|ActiveSupport)::/.test(namesOf(setting.receiver)[0]!)) return reach(setting);
      const mayBeRails = kind !== 'zeitwerk' && setting.gem === undefined && !handlesOwnLoader(setting, survey);
      return mayBeRails && reach(setting) ? 'maybe' : undefined;
    };
    // An engine that only lies in the application's folder may be meant for another.
    const isInBundle = !!host && survey.lockedVersion(posix.basename(engine.folder)) !== undefined;
    const hasAllAcronyms = engine.isApplication || isInBundle;
    return {
      setupPath: engine.definition.path,
      ...rootsOf(configuration, survey),
      ...settings,
      ignored: [...settings.ignored, ...ignoredInLib(configuration, survey)],
      inflect: inflectorOf(activeSupportInflector(reach, survey), aim, survey),
      unhostedFolder: host ? undefined : engine.folder,
      doubt: classicLoaderOf(host, engines, survey) ?? (hasAllAcronyms ? undefined : { enforces: 'ignoring-case' }),
    };
  });
}

/** Whether a file runs in the process that loads the engine. Another application's never does. */
function reachOf(engine: Engine, engines: Engines): Aim {
  const host = engines.hostOf(engine);
  return (setting: Surveyed) => {
    const holder = engines.holderOf(setting);
    if (holder && (holder === engine || holder === host)) {
      return /^\/(?:config|lib)\//.test(setting.path.slice(holder.folder.length)) ? 'surely' : 'maybe';
    }
    return holder?.isApplication ? undefined : 'maybe';
  };
}

function configurationOf(engine: Engine, engines: Engines, survey: Survey): Configuration {
  const reach = reachOf(engine, engines);
  const host = engines.hostOf(engine);
  return {
    folder: engine.folder,
    hears(setting) {
      const kind = loaderKindOf(setting);
      if (!reach(setting) || (!kind && !isOpaque(setting))) return undefined;
      const isForRails = kind === 'rails' || (kind === 'unseen' && !handlesOwnLoader(setting, survey));
      // What another engine or a gem computes is taken to concern its own files.
      return isForRails && engines.holderOf(setting) === engine ? 'surely' : 'if-readable';
    },
    originOf(setting) {
      const isHeld = engines.holderOf(setting) === engine;
      // Other libraries have a `config.eager_load_paths` too.
      const isEngines = setting.receiver[0]!.is !== 'unknown';
      if (!isOnApplication(setting.receiver)) return isHeld ? (isEngines ? 'own' : 'other') : undefined;
      if (isHeld) return 'own';
      return engine.isApplication && reach(setting) ? 'other' : undefined;
    },
    texts: (setting, values) => setting.texts(values, (chain) => engines.folderMeantBy(chain, setting, host)),
  };
}

/** Rails 6 uses Zeitwerk where `load_defaults` is given 6.0 or later, or where it is chosen outright. */
function classicLoaderOf(host: Engine | undefined, engines: Engines, survey: Survey): Doubt | undefined {
  const locked = survey.lockedVersion('railties') ?? survey.lockedVersion('rails');
  const major = locked === undefined ? undefined : parseInt(locked);
  if (major !== undefined && major >= 7) return undefined;
  if (!host) return major !== undefined && major < 6 ? { enforces: 'nothing' } : undefined;
  const own = (name: string): SurveyedCall[] => survey.calls(name).filter((call) => engines.holderOf(call) === host);
  const choices = own('autoloader=').filter(({ receiver }) => /^config/.test(namesOf(receiver).at(-1)!));
  const [defaults] = own('load_defaults');
  const version = defaults ? (versionOf(defaults.call.args[0]) ?? major ?? 7) : major === undefined ? 7 : 0;
  const classic = choices.find(({ call }) => literalText(call.args[0]) !== 'zeitwerk');
  if (!classic && (choices.length > 0 || version >= 6)) return undefined;
  const remedy = 'Move to Zeitwerk, which `config.load_defaults 6.0` and later choose.';
  const setting = unfollowed(classic ?? defaults ?? host.definition, 'the classic autoloader is in use', remedy);
  return { enforces: 'nothing', setting };
}

function versionOf(value: Value | undefined): number | undefined {
  return value?.is === 'literal' ? value.number : parseFloat(literalText(value) ?? '') || undefined;
}
