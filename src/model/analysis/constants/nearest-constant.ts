import { distance } from 'fastest-levenshtein';
import { lettersOf } from '../../../libraries/words/inflection.ts';
import { areFormsOfOneWord } from '../../../libraries/words/word-forms.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { nestingOf } from '../../inference/contexts.ts';
import { lookupPath } from '../../inference/paths.ts';
import { likely } from '../../lookup/answer.ts';
import { lookupConstant, lookupMember } from '../../lookup/constants.ts';
import { memoized } from '../../lookup/memo.ts';
import { programOf, type Project } from '../../lookup/project.ts';
import { segmentsOf } from '../references.ts';
import { tablesSearched, type FailedLookup } from './failed-lookups.ts';

export interface NearestConstant {
  readonly name: string;
  readonly isOneEditAway: boolean;
  /** It differs by a slip of the keyboard, and not by a word, a number or a plural. */
  readonly isSlip: boolean;
  /** A slip that is hardly another word, as `Spring` is beside `String`. */
  readonly isPlainSlip: boolean;
  /** One edit away, and the rest of the path is found under it. */
  readonly completesPath?: boolean;
}

const MAX_EDITS = 3;
const MIN_SLIP_LENGTH = 4;
const MIN_PLAIN_LENGTH = 5;
const MIN_REPLACED_LENGTH = 8;
const MIN_CONTAINED_LENGTH = 4;
/** Only so many of the likeliest are looked up. */
const MAX_TRIED = 5;

/** The name most like the failing segment, among those that resolve in its place. */
export function nearestConstantTo(failure: FailedLookup): NearestConstant | undefined {
  const { site, steps } = failure;
  const { name, within } = steps.at(-1)!;
  const vantage = { program: programOf(site.scope.file) };
  const names = tablesSearched(failure).flatMap((table) => namesLike(name, table, vantage.program.project));
  const nearest = nearestAmong(name, names, (other) => {
    const answer = within
      ? lookupMember(within, other, vantage)
      : lookupConstant(other, nestingOf(site.scope), vantage);
    const constant = likely(answer);
    return !!constant && (constant.isCertain || constant.entries.length > 0) && !(within && constant.isPrivate);
  });
  const segments = segmentsOf(site.at.path);
  if (!nearest || segments.length === steps.length || remotenessOf(name, nearest.name) > 1) return nearest;
  const root = site.at.path.startsWith('::') ? '::' : '';
  const path = root + segments.map((each, index) => (index === steps.length - 1 ? nearest.name : each)).join('::');
  // `Haml::SyntaxError` is no slip of `YAML::SyntaxError`.
  const isOtherWord = name[0] !== nearest.name[0] && name.length < MIN_PLAIN_LENGTH;
  const completesPath = !isOtherWord && !!likely(lookupPath(path, nestingOf(site.scope), vantage));
  return completesPath ? { ...nearest, isSlip: true, isPlainSlip: true, completesPath } : nearest;
}

function namesLike(name: string, table: Namespace, project: Project): string[] {
  const known = likenessesIn(table, project);
  if (!known.has(name)) {
    const names = [
      ...table.constants.keys(),
      ...(table.form === 'singleton' ? [] : (table.builtin?.constants.keys() ?? [])),
    ];
    known.set(
      name,
      names.filter((other) => remotenessOf(name, other) < Infinity),
    );
  }
  return known.get(name)!;
}

const likenessesIn = memoized<Namespace, Map<string, string[]>>(() => new Map());

export function nearestAmong(
  name: string,
  names: Iterable<string>,
  resolves: (name: string) => boolean = () => true,
): NearestConstant | undefined {
  const ranked = [...new Set(names)]
    .map((other) => ({ other, rank: other === name ? Infinity : remotenessOf(name, other) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank || (a.other < b.other ? -1 : 1));
  const nearest = ranked.slice(0, MAX_TRIED).find(({ other }) => resolves(other));
  if (!nearest) return undefined;
  const { other, rank } = nearest;
  const slips = rank <= 1 && isSlip(name, other);
  const [one, two] = [lettersOf(name), lettersOf(other)];
  const isReplaced = one !== two && one.length === two.length && !areSwapped(one, two);
  return {
    name: other,
    isOneEditAway: rank <= 1,
    isSlip: slips,
    isPlainSlip: slips && one.length >= (isReplaced ? MIN_REPLACED_LENGTH : MIN_PLAIN_LENGTH),
  };
}

/** Edits apart, where case is free and a swap of neighbours is one; one that only lacks or adds a word comes last. */
function remotenessOf(name: string, other: string): number {
  const [short, long] = name.length < other.length ? [name, other] : [other, name];
  const isPart = short.length >= MIN_CONTAINED_LENGTH && (long.startsWith(short) || long.endsWith(short));
  if (!isPart && long.length - short.length > MAX_EDITS && !long.includes('_')) return Infinity;
  const [one, two] = [lettersOf(name), lettersOf(other)];
  // `Net` is no guess for `Bet`.
  if (one.length < MIN_SLIP_LENGTH && one.length === two.length && !two.includes(one[0]!)) return Infinity;
  const edits = areSwapped(one, two) ? 1 : distance(one, two);
  if (edits <= Math.min(MAX_EDITS, Math.max(1, Math.floor(one.length / 4)))) return edits;
  return isPart && short.length * 2 >= long.length ? one.length + edits : Infinity;
}

function areSwapped(one: string, two: string): boolean {
  if (one.length !== two.length) return false;
  const at = [...one].findIndex((letter, index) => letter !== two[index]);
  return at >= 0 && two === `${one.slice(0, at)}${one[at + 1]}${one[at]}${one.slice(at + 2)}`;
}

function isSlip(name: string, other: string): boolean {
  const [one, two] = [lettersOf(name), lettersOf(other)];
  const isValue = (text: string): boolean => text === text.toUpperCase();
  // `CQueue` beside `Queue` is a compiled twin.
  if (name.slice(1) === other && name[0] !== other[0]) return false;
  if (two.length < MIN_SLIP_LENGTH || isValue(name) !== isValue(other)) return false;
  return one === two || (!areFormsOfOneWord(one, two) && one.replace(/\d/g, '') !== two.replace(/\d/g, ''));
}
