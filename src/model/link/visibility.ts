import type { Visibility } from '../../libraries/description/library.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { alwaysRuns } from '../scopes/site.ts';

export type DefaultVisibility = Visibility | 'module_function' | undefined;

const defaults = new WeakMap<Scope, DefaultVisibility>();
const ALWAYS_PRIVATE = /^(?:initialize(?:_copy|_clone|_dup)?|respond_to_missing\?)$/;

/** What a bare `private` above has made the default here. Undefined when that ran under a condition. */
export function defaultVisibilityIn(scope: Scope): DefaultVisibility {
  const body = bodyAround(scope);
  if (defaults.has(body)) return defaults.get(body);
  return body.fact.is === 'top' ? 'private' : 'public';
}

export function setDefaultVisibility(site: Site, visibility: DefaultVisibility): void {
  const body = bodyAround(site.scope);
  if (body.fact.is !== 'def') defaults.set(body, alwaysRuns(site, body) ? visibility : undefined);
}

export function isAlwaysPrivate(name: string): boolean {
  return ALWAYS_PRIVATE.test(name);
}

function bodyAround(scope: Scope): Scope {
  return scope.closest((each) => each === each.frame || (!!each.block && each.block.context !== 'unchanged'))!;
}
