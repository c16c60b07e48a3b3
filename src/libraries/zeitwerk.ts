import { posix } from 'node:path';
import { fromGlob, UNKNOWN_TEXT } from '../facts/text.ts';
import { literalText, optionOf, spells, withoutLocals, type Value } from '../facts/value.ts';
import type { Autoloader, AutoloadRoot, Survey, SurveyedCall } from './autoloader.ts';
import { camelize } from './inflection.ts';
import type { Library } from './library.ts';

const SETUP_CALLS = ['push_dir', 'for_gem', 'for_gem_extension'];
const CONFIGURATION_FILE = /\/config\/|\/(?:engine|railtie)\.rb$/;

export const zeitwerk: Library = {
  supplies: { features: ['zeitwerk'], names: ['Zeitwerk'] },
  settingCalls: [...SETUP_CALLS, 'collapse', 'ignore', 'inflector=', 'inflect', 'define_singleton_method'],
  valueCalls: ['loader'],
  autoloaders(survey) {
    const setups = setupsIn(survey);
    const paths = setups.length > 0 && survey.mentions('Zeitwerk') ? new Set(setups.map(({ path }) => path)) : [];
    return [...paths].map((path) => loaderSetUpIn(path, survey));
  },
};

/** What every loader is told. A path belongs to one loader at most, so there is no need to know which. */
export function sharedSettings(survey: Survey): Pick<Autoloader, 'ignored' | 'collapsed'> {
  const patterns = (name: string): string[] =>
    survey
      .calls(name)
      .filter((setting) => isOnLoader(setting, survey))
      .flatMap(({ call, texts }) =>
        texts(...call.args)
          .flatMap(withoutBraces)
          .map(absolutePattern),
      );
  return { ignored: patterns('ignore'), collapsed: patterns('collapse') };
}

/** The overrides given to `inflect`; undefined when one is computed. */
export function inflectionsOf(calls: readonly SurveyedCall[]): Map<string, string> | undefined {
  const tables = calls
    .filter(({ call }) => call.receiver && call.args[0])
    .map(({ call, pairs }) => pairs(call.args[0]));
  return tables.every((table) => table !== undefined) ? new Map(tables.flat()) : undefined;
}

/** Whether the project redefines how names are derived, on an inflector that it does not replace. */
export function patchesInflector(survey: Survey): boolean {
  const definesByCall = survey
    .calls('define_singleton_method')
    .some(({ call, isInGem }) => !isInGem && literalText(call.args[0]) === 'camelize');
  return survey.calls('inflector=').every(({ isInGem }) => isInGem) && (definesByCall || survey.defines('camelize', 2));
}

/** Whether `inflector=` is given a new instance of one of Zeitwerk's own inflectors. */
export function assignsInflector({ call }: SurveyedCall, className: string): boolean {
  const value = call.args[0] && withoutLocals(call.args[0]);
  return value?.is === 'call' && value.name === 'new' && spells(value.receiver, `Zeitwerk::${className}`);
}

export function pushedRoots(push: SurveyedCall, { root }: Survey): AutoloadRoot[] {
  const namespace = namespaceNamed(optionOf(push.call, 'namespace'), push);
  // A relative path counts from the working directory, which is most likely one of these.
  const bases = [root, posix.dirname(push.path)];
  const paths = push.texts(push.call.args[0]).flatMap((text) => bases.map((base) => posix.resolve(base, text)));
  return [...new Set(paths)].map((path) => ({ path, namespace, loads: 'on-request' }));
}

export function isRailsLoader(receiver: Value | undefined): boolean {
  const value = receiver && withoutLocals(receiver);
  return value?.is === 'call' && (value.name === 'autoloaders' || isRailsLoader(value.receiver));
}

/** Whether the file sets up a loader of its own, which is then the one that its settings are for. */
export function hasOwnLoader({ path }: SurveyedCall, survey: Survey): boolean {
  return setupsIn(survey).some((setup) => setup.path === path);
}

function setupsIn(survey: Survey): SurveyedCall[] {
  return SETUP_CALLS.flatMap((name) => survey.calls(name)).filter(({ call }) => !isRailsLoader(call.receiver));
}

/** Other objects have methods of these names too. */
function isOnLoader(setting: SurveyedCall, survey: Survey): boolean {
  const { receiver } = setting.call;
  if (!receiver || receiver.is === 'self') return false;
  const value = withoutLocals(receiver);
  const name = value.is === 'constant' ? value.path : value.is === 'call' || value.is === 'ivar' ? value.name : '';
  return (
    /loader/i.test(name) ||
    isRailsLoader(value) ||
    CONFIGURATION_FILE.test(setting.path) ||
    hasOwnLoader(setting, survey)
  );
}

function loaderSetUpIn(setupPath: string, survey: Survey): Autoloader {
  const setups = setupsIn(survey).filter(({ path }) => path === setupPath);
  const roots = setups.flatMap((setup) =>
    setup.call.name === 'push_dir' ? pushedRoots(setup, survey) : gemRoot(setup),
  );
  const isGem = setups.some(({ call }) => call.name !== 'push_dir');
  const loaders = new Set(setups.map(({ call }) => JSON.stringify(identityOf(call.receiver))));
  const hasSeveral = loaders.size > (isGem ? 2 : 1) || setups.filter(({ call }) => call.name !== 'push_dir').length > 1;
  const constantNames = inflector(setupPath, { isGem, hasSeveral }, survey);
  return { setupPath, roots, ...sharedSettings(survey), enforces: 'exactly', constantNames };
}

/** What tells one receiver from another, wherever it is written. */
function identityOf(receiver: Value | undefined): unknown {
  if (receiver?.is === 'constant') return receiver.path;
  return receiver?.is === 'call' ? receiver.name : receiver;
}

/** `hasSeveral`: the file sets up more than one loader, so that an inflection there may be for another. */
function inflector(
  setupPath: string,
  { isGem, hasSeveral }: { isGem: boolean; hasSeveral: boolean },
  survey: Survey,
): Autoloader['constantNames'] {
  const isHere = ({ path }: SurveyedCall): boolean => path === setupPath;
  const mayBeForIt = (setting: SurveyedCall): boolean =>
    isHere(setting) || (!setting.isInGem && !hasOwnLoader(setting, survey));
  const assigned = survey.calls('inflector=').filter(mayBeForIt);
  const hasGemInflector = assigned.some((setting) => assignsInflector(setting, 'GemInflector'));
  const isStock = (setting: SurveyedCall): boolean =>
    assignsInflector(setting, 'Inflector') || assignsInflector(setting, 'GemInflector');
  const sure = inflectionsOf(hasSeveral ? [] : survey.calls('inflect').filter(isHere));
  const possible = inflectionsOf(survey.calls('inflect').filter(mayBeForIt));
  if (!sure || !possible || !assigned.every(isStock) || patchesInflector(survey)) return () => undefined;
  const versionFile = isGem && assigned.length === 0 ? setupPath.replace(/\.rb$/, '/version.rb') : undefined;
  return (basename, path) => {
    if (path === versionFile) return ['VERSION'];
    const name = sure.get(basename) ?? camelize(basename);
    return [name, possible.get(basename) ?? name, hasGemInflector && basename === 'version' ? 'VERSION' : name];
  };
}

function gemRoot(setup: SurveyedCall): AutoloadRoot {
  const { call, path } = setup;
  const namespace = call.name === 'for_gem' ? '' : namespaceNamed(call.args[0], setup);
  return { path: posix.dirname(path), namespace, loads: 'on-request' };
}

function namespaceNamed(value: Value | undefined, { namespace }: SurveyedCall): string {
  if (!value || spells(value, 'Object')) return '';
  if (value.is === 'self') return namespace;
  if (value.is !== 'constant') return UNKNOWN_TEXT;
  if (value.path.startsWith('::')) return value.path.slice(2);
  return namespace === '' || namespace === value.path ? value.path : UNKNOWN_TEXT;
}

/** `a/{b,c}` as `a/b` and `a/c`. */
function withoutBraces(glob: string): string[] {
  const [, before, choices, after] = /^([^{}]*)\{([^{}]*)\}([^{}]*)$/.exec(glob) ?? [];
  return choices === undefined ? [glob] : choices.split(',').map((choice) => `${before}${choice}${after}`);
}

/** A relative path depends on the working directory, so it may start anywhere. */
function absolutePattern(text: string): string {
  const pattern = fromGlob(posix.normalize(text)).replace(/\/$/, '');
  return posix.isAbsolute(pattern) || pattern.startsWith(UNKNOWN_TEXT) ? pattern : `${UNKNOWN_TEXT}/${pattern}`;
}
