import type { Gap, Namespace } from '../namespace.ts';
import type { Project } from '../project.ts';
import type { Site } from '../site.ts';
import { gapsOf } from './gaps.ts';
import { builtinPresence, foreignReason, isAtHome, isForeign, isNative } from './standing.ts';
import { isGemsAddition, isGemsBlanket } from './universal.ts';

/** A reason why a namespace may hold more than its tables show. */
export interface Doubt {
  readonly reason: string;
  /** The code that causes it; it counts only for the programs that see that code. */
  readonly site?: Site;
  /**
   * `near`: the name may be here, ahead of any later hit. `remote`: that is only enough to doubt its absence.
   * `removal`: it may be blocked here, which only doubts a later hit.
   */
  weigh(name: string): 'near' | 'remote' | 'removal' | undefined;
}

export interface Doubts {
  readonly methods: readonly Doubt[];
  readonly constants: readonly Doubt[];
}

const NONE: Doubts = { methods: [], constants: [] };
const NEAR = (): 'near' => 'near';
const REMOTE = (): 'remote' => 'remote';

export function doubtsOf(namespace: Namespace, project: Project): Doubts {
  return (namespace.doubts ??= gather(namespace, project));
}

function gather(namespace: Namespace, project: Project): Doubts {
  const { subject, builtin } = namespace;
  const isWhole = isGemsAddition(namespace, project);
  if (!isWhole && isForeign(namespace, project)) {
    const doubts = [{ reason: foreignReason(subject), weigh: NEAR }];
    return { methods: doubts, constants: doubts };
  }
  const methods: Doubt[] = [];
  const constants: Doubt[] = [];
  if (!isWhole && isNative(namespace, project)) {
    const reason = `${subject.name} has compiled code`;
    methods.push({ reason, weigh: NEAR });
    constants.push({ reason, weigh: REMOTE });
  }
  if (
    !isWhole &&
    builtin?.isComplete === false &&
    !subject.definitions.some(isAtHome) &&
    builtinPresence(namespace, project.programs.everything) !== 'never'
  ) {
    for (const doubts of [methods, constants])
      doubts.push({ reason: `${subject.name} is only known in part`, weigh: REMOTE });
  }
  for (const gap of distinct(gapsOf(namespace, project).filter((each) => !isGemsBlanket(each, namespace, project)))) {
    const { reason, hides, matches, isRemote } = gap;
    const weight = gap.does === 'removed' || gap.does === 'undefined' ? 'removal' : isRemote ? 'remote' : 'near';
    if (hides !== 'constants')
      methods.push({ reason, site: gap, weigh: (name) => (matches?.(name) === false ? undefined : weight) });
    // A constant that is removed blocks no lookup, and makes none succeed.
    if (hides !== 'methods' && (hides !== 'constants' || gap.does !== 'removed'))
      constants.push({ reason, site: gap, weigh: (name) => weighForConstant(gap, name, project) });
  }
  return methods.length + constants.length > 0 ? { methods, constants } : NONE;
}

/** Of the gaps of one file that may hide any name in the same way, the first says it all. */
function distinct(gaps: readonly Gap[]): Gap[] {
  const seen = new Set<string>();
  return gaps.filter(({ matches, hides, isRemote, scope, does }) => {
    const key = `${hides} ${does} ${isRemote} ${scope.timing === 'later'} ${scope.table.runBy.path}`;
    return matches !== undefined || (!seen.has(key) && seen.add(key));
  });
}

/** Computed constants rarely hide another one. An unknown mixin can only if some mixin has the name. */
function weighForConstant(
  { hides, matches, isRemote }: Gap,
  name: string,
  project: Project,
): ReturnType<Doubt['weigh']> {
  if (matches?.(name) === false) return undefined;
  const mayHide = hides === 'ancestors' ? project.once(namesInMixins).has(name) : matches !== undefined;
  return mayHide && !isRemote ? 'near' : 'remote';
}

function namesInMixins({ namespaces }: Project): Set<string> {
  const isMixable = ({ definitions, methods, mixedInto }: Namespace): boolean => {
    return definitions[0]?.kind === 'module' && (methods.size > 0 || mixedInto.length > 0);
  };
  const named = [...namespaces.constantsNamed].filter(([, entries]) => entries.some(({ owner }) => isMixable(owner)));
  return new Set(named.map(([name]) => name));
}
