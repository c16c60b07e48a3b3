import { posix } from 'node:path';
import { UNKNOWN_TEXT } from '../facts/name-pattern.ts';
import type { Autoloader, AutoloadRoot, Survey, Surveyed, SurveyedCall } from './description/autoloader.ts';
import { gemInflector, INFLECTOR_CALLS, inflectorOf, type Aim } from './autoloading/inflectors.ts';
import {
  PATH_CALLS,
  pathSetting,
  pathSettingsOf,
  pushedRoots,
  rootIn,
  type Audience,
} from './autoloading/path-settings.ts';
import {
  handlesOwnLoader,
  isOpaque,
  isZeitwerkSetup,
  loaderKindOf,
  namesOf,
  withoutFramework,
} from './autoloading/receivers.ts';
import { camelize } from './words/inflection.ts';
import type { Library } from './description/library.ts';

const SETUP_CALLS = ['push_dir', 'for_gem', 'for_gem_extension'];

export const zeitwerk: Library = {
  supplies: { features: ['zeitwerk'], names: ['Zeitwerk'] },
  settingCalls: [...SETUP_CALLS, ...PATH_CALLS, ...INFLECTOR_CALLS.filter((name) => name !== 'camelize')],
  valueCalls: ['loader', 'inflector', 'camelize'],
  autoloaders(survey) {
    const calls = SETUP_CALLS.flatMap((name) => withoutFramework(survey.calls(name)));
    const setups = calls.filter((call) => isZeitwerkSetup(call, survey));
    const paths = new Set(setups.map(({ path }) => path));
    return [...paths].map((path) => {
      // Of two roots with one path, the later one counts.
      const own = setups.filter((setup) => setup.path === path).sort((a, b) => a.offset - b.offset);
      return loaderOf(own, survey);
    });
  },
};

/** The loader that one file sets up. */
function loaderOf(setups: readonly SurveyedCall[], survey: Survey): Autoloader {
  const { path: setupPath, gem } = setups[0]!;
  const isWithinReach = (setting: Surveyed): boolean =>
    loaderKindOf(setting) !== 'rails' &&
    (setting.path === setupPath || (setting.gem === gem && !handlesOwnLoader(setting, survey)));
  const audience: Audience = {
    hears(setting) {
      const isHere = setting.path === setupPath && isOpaque(setting);
      if (isWithinReach(setting) && (isHere || loaderKindOf(setting))) return 'surely';
      // A path belongs to one loader at most, so there is no need to know whose the call is.
      return isOpaque(setting) || loaderKindOf(setting) ? 'if-readable' : undefined;
    },
    texts: (setting, values) => setting.texts(values),
  };
  const rooted = setups.flatMap((setup) => rootsOf(setup, audience, survey).map((root) => ({ setup, root })));
  const hasSeveral = countLoaders(setups) > 1;
  const aim: Aim = (setting) => {
    if (!isWithinReach(setting)) return undefined;
    return setting.path === setupPath && !hasSeveral ? 'surely' : 'maybe';
  };
  const isForGem = setups.some(({ call }) => call.name !== 'push_dir');
  const spell = isForGem ? gemInflector(setupPath) : (basename: string) => [camelize(basename)];
  const isMadeInSight =
    setups.some((each) => loaderKindOf(each) === 'zeitwerk') || survey.mentions('Zeitwerk', setupPath);
  return {
    setupPath,
    roots: rooted.map(({ root }) => root),
    possibleRoots: rooted.flatMap(({ setup, root: { path } }) =>
      path.includes(UNKNOWN_TEXT) ? pathSetting(path, setup) : [],
    ),
    ...pathSettingsOf(audience, survey),
    inflect: inflectorOf((basename, path) => ({ names: spell(basename, path) }), aim, survey),
    // A loader that is handed in may be one of Rails's, with its acronyms.
    doubt: isMadeInSight ? undefined : { enforces: 'ignoring-case' },
  };
}

function rootsOf(setup: SurveyedCall, audience: Audience, survey: Survey): AutoloadRoot[] {
  const { name, args } = setup.call;
  if (name === 'push_dir') return pushedRoots(setup, audience, survey);
  return [rootIn(name === 'for_gem' ? undefined : args[0], posix.dirname(setup.path), setup)];
}

/** A loader is told by the call that makes it, or else by its spelling. */
function countLoaders(setups: readonly SurveyedCall[]): number {
  const identityOf = (setup: SurveyedCall): number | string => {
    if (setup.call.name !== 'push_dir') return setup.call.start;
    const [, maker] = setup.receiver;
    return loaderKindOf(setup) === 'zeitwerk' && maker?.is === 'call' ? maker.start : namesOf(setup.receiver).join('.');
  };
  return new Set(setups.map(identityOf)).size;
}
