import type { Exit } from '../../facts/scope-fact.ts';
import { loopsOverListedConstant } from './alternatives.ts';
import type { ProjectFile } from './project-file.ts';
import type { Scope, Site } from './scope.ts';

/** A point in the loading of one file. */
export interface Moment {
  readonly file: ProjectFile;
  readonly offset: number;
  /** For code in a block that waits for this stage of the boot. */
  readonly stage?: number;
  /** Whether a point in another file has not been reached yet. Left out, other files count as loaded. */
  readonly isBefore?: (other: Moment) => boolean;
}

/** The statement that makes the site run: itself, unless it is in a hook. */
export function causeOf(site: Site): Site {
  const { replay } = site.scope.table;
  return replay ? causeOf(replay.trigger) : site;
}

/** Whether it runs in the replay of a macro, and so repeats a statement that is also linked where it stands. */
export function isInMacro({ scope: { table } }: Site): boolean {
  return !!table.replay && (!!table.replay.isMacro || isInMacro(table.replay.trigger));
}

/** Undefined for code that runs after its file has loaded. */
export function momentOf(site: Site): Moment | undefined {
  if (site.scope.timing === 'later') return undefined;
  const { scope, at } = causeOf(site);
  return { file: scope.file, offset: site.scope.table.replay ? at.end : at.start };
}

/** The block around the site that is handed in as its file loads, and runs at a stage of the boot. */
export function stageBlockOf(site: Site): Scope | undefined {
  const block = causeOf(site).scope.closest(({ ownTiming }) => ownTiming === 'later');
  if (block?.block?.stage === undefined || block.parent!.timing === 'later') return undefined;
  return waitsInItsHook(site) ? undefined : block;
}

function waitsInItsHook({ scope }: Site): boolean {
  const { replay } = scope.table;
  if (!replay) return false;
  const nearest = scope.closest(({ ownTiming, fact }) => ownTiming === 'later' || fact === replay.hook.fact);
  return nearest?.fact !== replay.hook.fact || waitsInItsHook(replay.trigger);
}

export function stagedMomentOf(site: Site): Moment | undefined {
  const stage = stageBlockOf(site)?.block!.stage;
  const { scope, at } = causeOf(site);
  return stage === undefined
    ? undefined
    : { file: scope.file, offset: site.scope.table.replay ? at.end : at.start, stage };
}

/** Whether the site runs in every application that loads its file: at once, or at a stage of the boot. */
export function surelyRuns(site: Site): boolean {
  const block = stageBlockOf(site);
  if (block?.fact.is !== 'block') return alwaysRuns(site);
  return alwaysRuns(site, block) && alwaysRuns({ scope: block.parent!, at: block.fact.call });
}

/** The statement that asks for the site to run. A block that waits for an event holds its own statements. */
export function statementOf(site: Site): Site {
  const { replay } = site.scope.table;
  return replay && replay.hook.block?.event === undefined ? statementOf(replay.trigger) : site;
}

/** Whether the site has not run yet at the moment. `from` is where it takes effect. */
export function isStillToCome(site: Site, moment: Moment | undefined, from?: number): boolean {
  if (!moment) return false;
  const cause = causeOf(site);
  const { file } = cause.scope;
  // The timing is asked last, since that reads the file's outline.
  if ((file !== moment.file && !moment.isBefore) || site.scope.timing === 'later') return false;
  const offset = cause === site ? (from ?? site.at.end) : cause.at.end;
  return file === moment.file ? offset > moment.offset : !!moment.isBefore?.({ file, offset });
}

/** The `return`s, `next`s and `raise`s of this very scope that stand before `offset`. */
export function exitsBefore({ fact }: Scope, offset: number): readonly Exit[] {
  return 'exits' in fact && fact.exits ? fact.exits.filter((exit) => exit.offset <= offset) : NO_EXITS;
}

/** Whether the site runs whenever `outer` does, short of an exception. Left out, `outer` is the load of its file. */
export function alwaysRuns({ scope: inner, at }: Site, outer?: Scope, isTaken?: (branch: Scope) => boolean): boolean {
  for (let scope: Scope | undefined = inner; scope; scope = scope.parent) {
    if (exitsBefore(scope, at.start).some((exit) => !exit.raises)) return false;
    if (scope === outer) return true;
    if (scope.ownTiming !== 'load' && !loopsOverListedConstant(scope) && !isTaken?.(scope)) return false;
    const { replay } = scope.table;
    if (replay?.hook.fact === scope.fact) return alwaysRuns(replay.trigger, outer, isTaken);
  }
  return true;
}

const NO_EXITS: readonly Exit[] = [];
