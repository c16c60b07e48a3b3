import { builtins } from '../../src/libraries/core/builtin-table.ts';
import {
  certain,
  documentOf,
  hasRunBefore,
  isExcused,
  likely,
  likelyStepsAt,
  lookupAt,
  missingConstantsIn,
  momentOf,
  namesakesOf,
  nestingOf,
  programOf,
  projectOf,
  segmentsOf,
  SettledPaths,
  spellingOf,
  stepsOf,
  withConstMissing,
  type Constant,
  type MeantConstant,
  type Project,
  type ProjectFile,
  type ReferenceSite,
  type Step,
} from '../../src/model/index.ts';
import { privateMemberStep } from './private-members.ts';

/** A reference that raises `NameError`, and the constant that it plainly means. */
export interface Unreachable {
  readonly obstacle: MeantConstant['obstacle'] | 'private' | 'reopened';
  readonly meant: Constant;
  readonly site: ReferenceSite;
  /** The segment that fails. */
  readonly step: Step;
  /** The whole reference as it would work; undefined when no spelling does. */
  readonly spelling: string | undefined;
}

export function* unreachableIn(file: ProjectFile): Iterable<Unreachable> {
  for (const { site, steps, meaning } of missingConstantsIn(file)) {
    if (!meaning?.isSure) continue;
    const spelling = spellingOf(meaning.meant, segmentsOf(site.at.path).slice(steps.length), site);
    yield { obstacle: meaning.obstacle, meant: meaning.meant, site, step: steps.at(-1)!, spelling };
  }
  const paths = new SettledPaths();
  for (const at of file.uses().references) {
    if (!mayMeetPrivate(at.path, projectOf(file))) continue;
    const site = { scope: file.scopes.get(at.scope), at };
    if (!likelyStepsAt(site).some(({ within, answer }) => within && likely(answer)?.isPrivate)) continue;
    const unreachable = privateStep(paths.stepsAt(site), site);
    if (unreachable && !isExcused(site)) yield unreachable;
  }
  yield* privateReopeningsIn(file);
  yield* privateMembersIn(file);
}

function* privateMembersIn(file: ProjectFile): Iterable<Unreachable> {
  for (const at of file.uses().members) {
    const site = { scope: file.scopes.get(at.scope), at };
    const step = privateMemberStep(at, site.scope);
    const unreachable = step && privateStep([step], site);
    if (unreachable && !isExcused(site)) yield { ...unreachable, spelling: unreachable.spelling && at.name };
  }
}

/** `class A::B` reads `B` by its path, if it is there already. */
function* privateReopeningsIn(file: ProjectFile): Iterable<Unreachable> {
  for (const { fact, namespace, scope } of documentOf(file).definitions) {
    if (fact?.name.is !== 'constant' || !fact.name.path.includes('::') || scope.table.replay) continue;
    if (!namesakesOf(namespace.lastName, projectOf(file)).someIsPrivate) continue;
    const site = { scope, at: { ...fact.name, scope: fact.scope } };
    const steps = stepsOf(fact.name.path, nestingOf(scope), { program: programOf(file) });
    const unreachable = privateStep(steps, site);
    if (unreachable && unreachable.step === steps.at(-1) && !isExcused(site))
      yield { ...unreachable, obstacle: 'reopened', spelling: undefined };
  }
}

/** Whether, by its names alone, a path may meet a private constant. */
function mayMeetPrivate(path: string, project: Project): boolean {
  if (!path.includes(':')) return false;
  const segments = segmentsOf(path);
  return segments.some((name, index) => {
    if (index === 0 && !path.startsWith('::')) return false;
    const builtin = builtins.module(segments.slice(0, index).join('::'))?.constants.get(name);
    return namesakesOf(name, project).someIsPrivate || builtin?.isPrivate;
  });
}

function privateStep(steps: readonly Step[], site: ReferenceSite): Unreachable | undefined {
  const index = steps.findIndex(({ within, answer }) => within && certain(answer)?.isPrivate);
  const step = steps[index];
  const meant = step && certain(step.answer);
  if (!step?.within || !meant || !isPrivateBy(meant, site)) return undefined;
  if (withConstMissing(step.within, meant.name, { program: programOf(site.scope.file) }).is !== 'absent')
    return undefined;
  const isInReach = certain(lookupAt(meant.name, site))?.owner === meant.owner;
  const spelling = isInReach ? segmentsOf(site.at.path).slice(index).join('::') : undefined;
  return { obstacle: 'private', meant, site, step, spelling };
}

function isPrivateBy({ owner, name }: Constant, site: ReferenceSite): boolean {
  const entries = owner.constants.get(name) ?? [];
  // A constant that is removed and set again is public.
  if (entries.some(({ is }) => is === 'removed')) return false;
  const markings = entries.filter(({ is }) => is === 'private');
  return !momentOf(site) || markings.length === 0 || markings.some((marking) => hasRunBefore(marking, site));
}
