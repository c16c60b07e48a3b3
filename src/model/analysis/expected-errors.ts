import { contains, type Span } from '../../facts/span.ts';
import type { CallValue } from '../../facts/value.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { isRescued } from './guards.ts';

const COVERS_NAME_ERROR = /(?:^|::)(?:NameError|StandardError|Exception)$|^[A-Z_\d]+$/;
const RAISE_MATCHERS = new Set(['raise_error', 'raise_exception']);
const OTHER_MATCHERS = /^(?:change|output|yield_|throw_symbol)/;

/** Whether a `rescue` or a test catches a `NameError` from the site. One that expects something else does not. */
export function catchesNameError(site: Site): boolean {
  const nearest = site.scope.closest(
    ({ fact, block }) => fact.is === 'protected' || fact.is === 'def' || !!block?.catches,
  );
  if (nearest?.fact.is === 'block' && expectsSomethingElse(nearest.fact.call, nearest.parent!)) {
    return catchesNameError({ scope: nearest.parent!, at: nearest.fact.call });
  }
  return isRescued(site, 'NameError') || mayBeExpectedToRaise(site);
}

function expectsSomethingElse(call: CallValue, { file, fact }: Scope): boolean {
  if (call.name.startsWith('assert_raise')) return namesOnlyOtherErrors(call, file);
  if (call.name !== 'expect') return false;
  const following = file.uses().calls.filter(({ scope, start }) => scope === fact.id && start >= call.end);
  following.sort((a, b) => a.start - b.start);
  const next = following.findIndex(({ name }) => name === 'expect');
  const matchers = next < 0 ? following : following.slice(0, next);
  const raising = matchers.filter(({ name }) => RAISE_MATCHERS.has(name));
  if (raising.length > 0) return raising.every((matcher) => namesOnlyOtherErrors(matcher, file));
  return OTHER_MATCHERS.test(matchers[0]?.name ?? '');
}

function namesOnlyOtherErrors(call: Span, file: ProjectFile): boolean {
  const named = file.uses().references.filter((reference) => contains(call, reference));
  return named.length > 0 && !named.some(({ path }) => COVERS_NAME_ERROR.test(path));
}

/** As in `_(proc { Name }).must_raise NameError`. */
function mayBeExpectedToRaise({ scope }: Site): boolean {
  const callable = scope.closest(({ fact }) => fact.is === 'block' && ['proc', 'lambda'].includes(fact.call.name));
  return !!callable?.closest(({ block }) => block?.context === 'example-group');
}
