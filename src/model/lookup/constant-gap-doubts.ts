import { lastSegment } from '../../facts/constant-path.ts';
import { contains } from '../../facts/span.ts';
import {
  FRAMEWORK_GEMS,
  frameworkConstantsOf,
  mayBeMadeByFramework,
  MIXINS_WITHOUT_CONSTANTS,
} from '../../libraries/conventions.ts';
import type { Gap, Namespace } from '../graph/namespace.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Site } from '../scopes/scope.ts';
import { holdersOf, isMixable } from './constant-holders.ts';
import { computesConstants, filesInstructing, unboundedMacroDoubtsOf } from './constant-macro-doubts.ts';
import { isSpelledIn, isWordIn } from './constant-spelling.ts';
import { matchesName } from './gap-names.ts';
import type { Project } from './project.ts';
import type { Doubt } from './search.ts';
import { isGemsBlanket } from './universal.ts';

/** What the unreadable code in a namespace may add to its constants. */
export function gapDoubtsOf(gaps: readonly Gap[], namespace: Namespace, project: Project): Doubt[] {
  const seen = new Set<string>();
  return gaps.flatMap((gap) => {
    const { hides, names, does, scope, reason } = gap;
    // A constant that is removed blocks no lookup, and makes none succeed.
    if (hides === 'methods' || (hides === 'constants' && does === 'removed')) return [];
    // Of the gaps of one file that have the same cause, the first says it all.
    const key = `${hides} ${reason} ${scope.timing} ${scope.file.path} ${scope.table.runBy.path}`;
    if (!names && (seen.has(key) || isHarmlessMixin(gap))) return [];
    if (!names) seen.add(key);
    return doubtsOfGap(gap, namespace, project).map((doubt) => ({ reason, site: gap, ...doubt }));
  });
}

type Weighing = Partial<Doubt> & Pick<Doubt, 'weigh'>;

const FOR_ANY_NAME: Weighing = { weigh: () => 'remote' };

function doubtsOfGap(gap: Gap, namespace: Namespace, project: Project): Weighing[] {
  const { hides, names, isRemote, scope } = gap;
  const { gem } = scope.file;
  if (names) {
    const mayHide = (name: string): boolean => hides !== 'ancestors' || holdersOf(name, project).some(isMixable);
    return [
      { weigh: (name) => (!matchesName(gap, name) ? undefined : mayHide(name) && !isRemote ? 'near' : 'remote') },
    ];
  }
  if (isGemsBlanket(gap, namespace, project)) {
    return [{ ...FOR_ANY_NAME, holdsFor: (name) => isWordIn(name, [scope.file, ...configurationOf(project)]) }];
  }
  const { subject } = namespace;
  const isDescribed = frameworkConstantsOf(subject.name, project.dependencies.frameworkVersion);
  const isInGem = !isDescribed && subject.definitions.some((each) => each.scope.file.gem !== undefined);
  const isWritten = namespace.gaps.includes(gap);
  const isFrameworks = gem !== undefined && FRAMEWORK_GEMS.has(gem);
  // A string of code writes its constants out. Only `const_set` makes one of a symbol.
  const takesOwnWords = gem === undefined || (hides === 'constants' && !isFrameworks);
  const bySpelling: Weighing = {
    isOfUnreadGem: gem !== undefined || !isWritten,
    weigh: () => 'remote',
    // A gem may fill its own classes from data. One that serves the project's classes goes by what they tell it.
    holdsFor: (name, asked) =>
      (isInGem && asked.subject === subject) ||
      !!isDescribed?.(name) ||
      mayBeMadeByFramework(name) ||
      (!isFrameworks && scope.file.uses().words.includes(name)) ||
      isSpelledIn(name, [...(takesOwnWords ? [scope.file] : []), ...filesInstructing(asked, project)]),
  };
  if (!isWritten && subject.macroCalls.some(({ at }) => at === gap.at)) {
    return [...unboundedMacroDoubtsOf(subject, project), bySpelling];
  }
  const isOwnCode = isWritten && gem === undefined;
  if (hides === 'constants') return [isDescribed && !isOwnCode ? bySpelling : FOR_ANY_NAME];
  if (isOwnCode && hides === 'members') return [FOR_ANY_NAME];
  if (isOwnCode) return [ownMixinOf(gap, project), bySpelling];
  return hides === 'ancestors' ? [computedMixinOf(gem, project), bySpelling] : [bySpelling];
}

/** A gem that mixes in a computed module picks one of its own, or one that it is handed. */
function computedMixinOf(gem: string | undefined, project: Project): Weighing {
  const isFramework = gem !== undefined && FRAMEWORK_GEMS.has(gem);
  const weigh: Doubt['weigh'] = (name) => {
    const mixins = holdersOf(name, project).filter(isMixable);
    const gems = mixins.map(({ definitions }) => definitions[0]!.scope.file.gem);
    if (gem !== undefined && !isFramework && gems.includes(gem)) return 'near';
    const mayBePicked = (module: Namespace, index: number): boolean =>
      module.isPassedOn || (gems[index] !== undefined && !isFramework && (!gem || gems[index].startsWith(gem)));
    return mixins.some(mayBePicked) ? 'remote' : undefined;
  };
  return { weigh };
}

/** One that the project's own code makes, as in `include Searchable[:title]`, holds only what the project writes. */
function ownMixinOf({ scope, at, isRemote }: Gap, project: Project): Weighing {
  const named = scope.file.uses().references.filter((reference) => contains(at, reference));
  const makers = named.map(({ path }) => project.graph.constantsNamed.get(lastSegment(path)) ?? []);
  const isPlain = ({ scope: { file } }: Site): boolean => file.gem === undefined && !computesConstants(file);
  const isOwn = makers.length > 0 && makers.every((entries) => entries.length > 0 && entries.every(isPlain));
  const weigh: Doubt['weigh'] = (name) => {
    const holders = holdersOf(name, project);
    const own = holders.filter(({ definitions }) => definitions[0]?.scope.file.gem === undefined);
    if (!isRemote && (isOwn ? own : holders).some(isMixable)) return 'near';
    return !isOwn || own.some(({ definitions }) => definitions[0]?.kind !== 'class') ? 'remote' : undefined;
  };
  return { weigh };
}

function isHarmlessMixin({ scope, at }: Gap): boolean {
  if (scope.file.gem !== undefined) return false;
  const { calls, untypedCalls } = scope.file.uses();
  return [calls, untypedCalls].some((list) =>
    list.some((call) => MIXINS_WITHOUT_CONSTANTS.has(call.name) && contains(at, call)),
  );
}

/** Where an application tells its gems what to call things. */
function configurationOf({ codebase }: Project): ProjectFile[] {
  return codebase.filesMatching(`${codebase.root}/config/`, (path) => !path.includes('/routes'));
}
