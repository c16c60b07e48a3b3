import { posix } from 'node:path';
import { fromGlob, isComputed, UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import { optionOf, spells, type Value } from '../../facts/value.ts';
import type { AutoloadRoot, PathSetting, PathSettings, Survey, SurveyedCall } from '../description/autoloader.ts';
import { unfollowed, withoutFramework } from './receivers.ts';

export const PATH_CALLS = ['ignore', 'collapse', 'do_not_eager_load', 'nsfile='];

/** How one loader reads the calls that may be meant for it. */
export interface Audience {
  /** `surely`: also where its arguments are computed. `if-readable`: only where it spells out a path. */
  hears(setting: SurveyedCall): 'surely' | 'if-readable' | undefined;
  texts(setting: SurveyedCall, values: readonly (Value | undefined)[]): string[];
}

export function pathSettingsOf(audience: Audience, survey: Survey): PathSettings {
  const read = (name: string, toPatterns: (text: string) => string[]): PathSetting[] =>
    withoutFramework(survey.calls(name)).flatMap((setting) => {
      const hearing = audience.hears(setting);
      const texts = hearing ? audience.texts(setting, setting.call.args) : [];
      const heard = hearing === 'surely' ? texts : texts.filter(isReadable);
      return heard.flatMap(toPatterns).map((text) => pathSetting(text, setting));
    });
  const globs = (glob: string): string[] => withoutBraces(glob).map(absolutePattern);
  return {
    ignored: read('ignore', globs),
    collapsed: [...read('collapse', globs), ...collapsedInPushedRoots(audience, survey)],
    notEagerLoaded: read('do_not_eager_load', globs),
    namespaceFiles: read('nsfile=', (name) => [name]),
  };
}

/** A gem that gives its host a root, and collapses what it finds there, computes paths that are not its own. */
function collapsedInPushedRoots(audience: Audience, survey: Survey): PathSetting[] {
  const isVague = (setting: SurveyedCall): boolean =>
    audience.hears(setting) === 'if-readable' && !audience.texts(setting, setting.call.args).every(isReadable);
  return withoutFramework(survey.calls('collapse'))
    .filter(isVague)
    .flatMap((setting) => {
      const pushes = survey.calls('push_dir').filter(({ path }) => path === setting.path);
      const roots = pushes.flatMap((push) => audience.texts(push, [push.call.args[0]])).filter(isReadable);
      return roots.map((root) => pathSetting(`${root}/${UNKNOWN_TEXT}`, setting));
    });
}

export function pathSetting(text: string, setting: SurveyedCall): PathSetting {
  const { name, receiver } = setting.call;
  const called = receiver?.is === 'call' && receiver.name.endsWith('paths') ? receiver.name : name.replace(/=$/, '');
  return { text, setting: unfollowed(setting, `the path for \`${called}\` is computed`, 'Write the path out.') };
}

export function isReadable(text: string): boolean {
  return posix.isAbsolute(text) && !text.endsWith(UNKNOWN_TEXT);
}

export function pushedRoots(push: SurveyedCall, audience: Audience, survey: Survey): AutoloadRoot[] {
  // A relative path counts from the working directory, which is most likely one of these.
  const bases = [survey.root, posix.dirname(push.path)];
  const paths = audience
    .texts(push, [push.call.args[0]])
    .flatMap((text) => (text.startsWith(UNKNOWN_TEXT) ? text : bases.map((base) => posix.resolve(base, text))));
  return [...new Set(paths)].map((path) => rootIn(optionOf(push.call, 'namespace'), path, push));
}

export function rootIn(value: Value | undefined, path: string, setting: SurveyedCall): AutoloadRoot {
  const namespace = namespaceNamed(value, setting);
  if (!isComputed(namespace)) return { path, namespace, loads: 'on-request' };
  const cause = unfollowed(setting, "the root's namespace cannot be told", 'Name it in full, as in `::Services`.');
  return { path, namespace, loads: 'on-request', doubt: { enforces: 'nothing', setting: cause } };
}

function namespaceNamed(value: Value | undefined, { namespace }: SurveyedCall): string {
  if (!value || spells(value, 'Object')) return '';
  if (value.is === 'self') return namespace;
  if (value.is !== 'constant') return UNKNOWN_TEXT;
  if (value.path.startsWith('::')) return value.path.slice(2);
  return namespace === '' || `${namespace}::`.startsWith(`${value.path}::`) ? value.path : UNKNOWN_TEXT;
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
