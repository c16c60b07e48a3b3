import type { Namespace } from '../../graph/namespace.ts';
import { nestingOf } from '../../inference/contexts.ts';
import { stepsOf, type Step } from '../../inference/paths.ts';
import { likely } from '../../lookup/answer.ts';
import { lookupConstant, lookupMember } from '../../lookup/constants.ts';
import { programOf } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { momentOf } from '../../scopes/site.ts';
import { likelyStepsAt, SettledPaths, type ReferenceSite } from '../references.ts';

/** A reference for which no definition is in reach. */
export interface FailedLookup {
  readonly site: ReferenceSite;
  /** The last one is the segment that fails. */
  readonly steps: readonly Step[];
  /** `if-trusted`: absent unless a gem supplies it in a way that cannot be read. */
  readonly isAbsent: 'surely' | 'if-trusted' | 'perhaps';
}

export function failedLookupsIn(file: ProjectFile): FailedLookup[] {
  const paths = new SettledPaths();
  return file.uses().references.flatMap((at) => {
    const site = { scope: file.scopes.get(at.scope), at };
    if (likely(likelyStepsAt(site).at(-1)!.answer)) return [];
    return failureOf(paths.stepsAt(site), site) ?? [];
  });
}

/** The namespaces whose tables are searched for the segment that fails. */
export function tablesSearched({ site: { scope }, steps }: FailedLookup): Namespace[] {
  const { name, within } = steps.at(-1)!;
  const tables: Namespace[] = [];
  const vantage = { program: programOf(scope.file), onStep: (table: Namespace) => void tables.push(table) };
  if (within) lookupMember(within, name, vantage);
  else lookupConstant(name, nestingOf(scope), vantage);
  return tables;
}

/** `settled` are the steps once everything has loaded, from the nesting of the site or from the top level. */
export function failureOf(settled: readonly Step[], site: ReferenceSite): FailedLookup | undefined {
  const { answer, within } = settled.at(-1)!;
  const isUnderValue = settled.length > 1 && !within;
  if (likely(answer) || isUnderValue) return undefined;
  if (answer.is === 'absent') return { site, steps: settled, isAbsent: 'surely' };
  const { file } = site.scope;
  // An `include` of what cannot be found leaves the ancestors unknown, but only from that point on.
  const moment = momentOf(site);
  const absentSteps = (trustsGems: boolean): Step[] | undefined => {
    const steps = stepsOf(site.at.path, nestingOf(site.scope), { program: programOf(file), moment, trustsGems });
    return steps.length === settled.length && steps.at(-1)!.answer.is === 'absent' ? steps : undefined;
  };
  const early = moment && absentSteps(false);
  if (early) return { site, steps: early, isAbsent: 'surely' };
  const trusted = absentSteps(true);
  return { site, steps: trusted ?? settled, isAbsent: trusted ? 'if-trusted' : 'perhaps' };
}
