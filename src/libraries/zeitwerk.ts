import { posix } from 'node:path';
import { fromGlob, isComputed, UNKNOWN_TEXT } from '../facts/text.ts';
import { optionOf, spells, withoutLocals, type Value } from '../facts/value.ts';
import type { Autoloader, AutoloadRoot, Survey, SurveyedCall } from './autoloader.ts';
import { camelize } from './inflection.ts';
import type { Library } from './library.ts';

const SETUP_CALLS = ['push_dir', 'for_gem', 'for_gem_extension'];

export const zeitwerk: Library = {
  supplies: { features: ['zeitwerk'], names: ['Zeitwerk'] },
  settingCalls: [...SETUP_CALLS, 'collapse', 'ignore', 'inflector=', 'inflect'],
  autoloaders(survey) {
    const setups = [
      ...survey.calls('push_dir').map((call) => ({ call, roots: pushedRoots(call), isGem: false })),
      ...survey.calls('for_gem').map((call) => ({ call, roots: [gemRoot(call, '')], isGem: true })),
      ...survey.calls('for_gem_extension').map((call) => {
        return { call, roots: [gemRoot(call, namespaceNamed(call.call.args[0], call))], isGem: true };
      }),
    ];
    return setups
      .filter(({ call }) => !isRailsLoader(call.call.receiver))
      .map(({ call, roots, isGem }) => loader(survey, call.path, roots, isGem));
  },
};

/** What every loader is told. A path belongs to one loader at most, so there is no need to know which. */
export function sharedSettings(survey: Survey): Pick<Autoloader, 'ignored' | 'collapsed'> {
  const paths = (name: string): string[] =>
    loaderCalls(survey, name).flatMap((setting) => setting.texts(...setting.call.args).map(absolutePattern));
  return { ignored: paths('ignore'), collapsed: paths('collapse') };
}

/** Other objects have methods of these names too, so only calls where a loader is set up count. */
export function loaderCalls(survey: Survey, name: string): SurveyedCall[] {
  const setups = new Set(SETUP_CALLS.flatMap((setup) => survey.calls(setup).map(({ path }) => path)));
  return survey.calls(name).filter(({ call: { receiver }, path }) => {
    if (!receiver || receiver.is === 'self') return false;
    return setups.has(path) || isRailsLoader(receiver) || /\/config\/|\/(?:engine|railtie)\.rb$/.test(path);
  });
}

/** The overrides given to `inflect`; undefined when one is computed. */
export function inflectionsOf(calls: readonly SurveyedCall[]): Map<string, string> | undefined {
  const overrides = new Map<string, string>();
  for (const { call, texts } of calls) {
    const table = call.args[0] && withoutLocals(call.args[0]);
    if (!call.receiver || !table) continue;
    if (table.is !== 'hash') return undefined;
    for (const [key, value] of table.entries) {
      const [basename = UNKNOWN_TEXT, name = UNKNOWN_TEXT, more] = texts(key, value);
      if (isComputed(basename + name) || more !== undefined) return undefined;
      overrides.set(basename, name);
    }
  }
  return overrides;
}

export function pushedRoots(push: SurveyedCall): AutoloadRoot[] {
  const namespace = namespaceNamed(optionOf(push.call, 'namespace'), push);
  return push.texts(push.call.args[0]).map((text) => {
    return { path: posix.resolve(posix.dirname(push.path), text), namespace };
  });
}

export function isRailsLoader(receiver: Value | undefined): boolean {
  const value = receiver && withoutLocals(receiver);
  return value?.is === 'call' && (value.name === 'autoloaders' || isRailsLoader(value.receiver));
}

function loader(survey: Survey, setupPath: string, roots: AutoloadRoot[], isGem: boolean): Autoloader {
  const isHere = ({ path }: SurveyedCall): boolean => path === setupPath;
  const inflectors = survey.calls('inflector=').filter(isHere);
  const isGemInflector = inflectors.length > 0 && inflectors.every(({ call }) => isNew(call.args[0], 'GemInflector'));
  const isCustom = inflectors.length > 0 && !isGemInflector;
  const own = inflectionsOf(survey.calls('inflect').filter(isHere));
  const all = inflectionsOf(survey.calls('inflect').filter(({ isInGem }) => !isInGem));
  const versionFile = setupPath.replace(/\.rb$/, '/version.rb');
  return {
    setupPath,
    roots,
    ...sharedSettings(survey),
    enforces: 'exactly',
    constantNames(basename, path) {
      if (isCustom || !own || !all) return undefined;
      if (isGem && path === versionFile) return ['VERSION'];
      const name = own.get(basename) ?? camelize(basename);
      return [name, all.get(basename) ?? name, ...(isGemInflector && basename === 'version' ? ['VERSION'] : [])];
    },
  };
}

function gemRoot({ path }: SurveyedCall, namespace: string): AutoloadRoot {
  return { path: posix.dirname(path), namespace };
}

function namespaceNamed(value: Value | undefined, { namespace }: SurveyedCall): string {
  if (!value || spells(value, 'Object')) return '';
  if (value.is === 'self') return namespace;
  if (value.is !== 'constant') return UNKNOWN_TEXT;
  if (value.path.startsWith('::')) return value.path.slice(2);
  return namespace === '' || namespace === value.path ? value.path : UNKNOWN_TEXT;
}

function isNew(value: Value | undefined, className: string): boolean {
  return value?.is === 'call' && value.name === 'new' && spells(value.receiver, `Zeitwerk::${className}`);
}

/** A relative path depends on the working directory, so it may start anywhere. */
function absolutePattern(text: string): string {
  const pattern = fromGlob(posix.normalize(text)).replace(/\/$/, '');
  return posix.isAbsolute(pattern) || pattern.startsWith(UNKNOWN_TEXT) ? pattern : `${UNKNOWN_TEXT}/${pattern}`;
}
