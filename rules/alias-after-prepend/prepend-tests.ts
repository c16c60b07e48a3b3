import type { Span } from '../../src/facts/span.ts';
import { exitsBefore, openedBy, type Scope, type Site } from '../../src/model/index.ts';
import { callsOf } from './sequence.ts';

/** The questions whose answer shows whether a module stands ahead of a class. */
const ASKS_FOR_ANCESTORS = new Set(
  'ancestors included_modules include? owner source_location super_method instance_method'.split(' '),
);
/** The longest text between a question and its subject: `.include?(`, with room for blanks. */
const MAX_GAP = 14;
const MAX_DEPTH = 4;

/** Whether a condition on the way to the alias asks about ancestors, and so may keep it away from a prepend. */
export function testsForPrepend(alias: Site): boolean {
  const mixedIn = alias.scope.table.replay && openedBy(alias.scope.table.replay.hook.parent!)?.lastName;
  const isGuarded = (site: Site, depth: number): boolean => {
    if (followsQuestion(site, mixedIn)) return true;
    const ways = depth < MAX_DEPTH ? waysTo(site) : [];
    return ways.length > 0 && ways.every((way) => way && isGuarded(way, depth + 1));
  };
  return isGuarded(alias, 0);
}

/** What sets off the hook, calls the method or loads the file. Undefined stands for a library's doing so. */
function waysTo({ scope: { table, frame, file } }: Site): (Site | undefined)[] {
  if (table.replay) return [table.replay.trigger];
  return frame.fact.is === 'def' ? callsOf(frame) : file.loadedBy.map(({ from, call }) => call && from.siteOf(call));
}

/** `unless Host.include?(Patch)` only keeps the patch with the alias from being applied twice. */
function followsQuestion({ scope, at }: Site, patch: string | undefined): boolean {
  const { file } = scope;
  const ends = decisionsAround({ scope, at });
  if (ends.length === 0) return false;
  const { calls, untypedCalls, references } = file.uses();
  const isAboutPatch = ({ start, end }: Span): boolean =>
    references.some(({ path, ...span }) => {
      return span.start > start && span.start <= end + MAX_GAP && path.split('::').at(-1) === patch;
    });
  return [...calls, ...untypedCalls].some((call) => {
    if (!ASKS_FOR_ANCESTORS.has(call.name) || isAboutPatch(call)) return false;
    return ends.some(({ scope: id, end }) => call.scope === id && call.end <= end);
  });
}

/** The branches and early exits that decide whether the site runs, each by the scope and the end of its condition. */
function decisionsAround({ scope: inner, at }: Site): { scope: number; end: number }[] {
  const decisions = [];
  for (let scope: Scope | undefined = inner; scope; scope = scope.parent) {
    const exits = exitsBefore(scope, at.start).map((exit) => scope!.table.get(exit.scope).fact);
    for (const fact of [scope.fact, ...exits])
      if (fact.is === 'branch') decisions.push({ scope: fact.scope, end: fact.group });
  }
  return decisions;
}
