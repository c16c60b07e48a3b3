import type { Chain, Surveyed, Survey, UnfollowedSetting } from '../description/autoloader.ts';

/** Which loader an expression is, or belongs to. `unseen`: it is named like one, and made somewhere else. */
export type LoaderKind = 'rails' | 'zeitwerk' | 'unseen';

/** They implement the settings, and make none. */
const FRAMEWORK = new Set(['railties', 'activesupport', 'zeitwerk']);
const LOADER_NAME = /(?:^|[_@:])(?:auto)?loaders?$|zeitwerk/i;

export function namesOf(chain: Chain): string[] {
  return chain.map((term) => {
    if (term.is === 'constant') return term.path.replace(/^::/, '');
    return term.is === 'call' || term.is === 'ivar' ? term.name : '';
  });
}

export function loaderKindOf({ receiver }: Pick<Surveyed, 'receiver'>): LoaderKind | undefined {
  const names = namesOf(receiver);
  if (names.includes('autoloaders') || names.join('.').startsWith('ActiveSupport::Dependencies.autoloader'))
    return 'rails';
  if (names[0]!.startsWith('Zeitwerk::')) return 'zeitwerk';
  return names.some((name) => LOADER_NAME.test(name)) ? 'unseen' : undefined;
}

/** Whether the receiver is an object of which nothing is known, such as a method's parameter. */
export function isOpaque({ receiver: [first, ...calls] }: Surveyed): boolean {
  return first!.is !== 'constant' && (first!.is !== 'self' || calls.length > 0);
}

export function withoutFramework<Item extends Surveyed>(items: readonly Item[]): Item[] {
  return items.filter(({ gem }) => gem === undefined || !FRAMEWORK.has(gem));
}

/** Whether the file makes or fetches a loader that is not Rails's, which is then what its settings are for. */
export function handlesOwnLoader({ path }: Surveyed, survey: Survey): boolean {
  return ['push_dir', 'for_gem', 'for_gem_extension'].some((name) =>
    survey.calls(name).some((setup) => setup.path === path && isZeitwerkSetup(setup, survey)),
  );
}

export function isZeitwerkSetup(setup: Surveyed, survey: Survey): boolean {
  const kind = loaderKindOf(setup);
  return kind ? kind !== 'rails' : isOpaque(setup) && survey.mentions('Zeitwerk', setup.path);
}

export function unfollowed({ path, offset }: Surveyed, reason: string, remedy: string): UnfollowedSetting {
  return { path, offset, reason, remedy };
}
