import { lettersOf } from '../../src/libraries/words/inflection.ts';
import { isInVocabulary } from '../../src/libraries/vocabulary.ts';
import {
  documentOf,
  isNative,
  isWritten,
  matchesName,
  programOf,
  projectOf,
  reach,
  type ConstantEntry,
  type ConstantVantage,
  type Gap,
  type Moment,
  type Namespace,
  type ProjectFile,
  type Site,
} from '../../src/model/index.ts';

/** A file that is loaded for a constant, and does not define it. */
export interface MissingDefinition {
  readonly target: ProjectFile;
  readonly owner: Namespace;
  readonly name: string;
  /** What it defines in its place, if that is nearly the same. */
  readonly lookalike: ConstantEntry | undefined;
}

export function missingDefinition(target: ProjectFile, owner: Namespace, name: string): MissingDefinition {
  return { target, owner, name, lookalike: lookalikeIn(target, name) };
}

/** The one constant that the file puts where the promised one belongs. */
export function soleConstantIn({ target, owner }: MissingDefinition): ConstantEntry | undefined {
  const [only, more] = documentOf(target).constants.filter((entry) => isWritten(entry) && entry.owner === owner);
  return more || only?.namespace?.builtin?.core ? undefined : only;
}

function lookalikeIn(file: ProjectFile, name: string): ConstantEntry | undefined {
  return documentOf(file).constants.find((entry) => isWritten(entry) && lettersOf(entry.name) === lettersOf(name));
}

/** Whether loading the file may put the constant into the owner's own table, in a way that can be read or not. */
export function mayDefine(target: ProjectFile, owner: Namespace, name: string): boolean {
  const definesIt = (file: ProjectFile): boolean =>
    documentOf(file).constants.some((entry) => entry.name === name && isWritten(entry) && mayBe(entry.owner, owner));
  if (definesIt(target)) return true;
  const loaded = loadedWith(target);
  // A file that defines nearly the name does not leave the name itself to a gem.
  const mayLeaveItToAGem = !lookalikeIn(target, name);
  const isObscure = (file: ProjectFile): boolean =>
    (file.loadsUnread && mayLeaveItToAGem) ||
    (file.firstUnknownLoad !== undefined && (mayLeaveItToAGem || file.gem === undefined));
  if ([...loaded].some((file) => definesIt(file) || isObscure(file)) || isNative(owner, projectOf(target))) return true;
  if (owner.constants.get(name)?.some(isWritten) && [...loaded].some(mayLoadByAMethod)) return true;
  const mayRun = ({ scope }: Site): boolean => {
    if (scope.file.gem !== undefined && !mayLeaveItToAGem) return false;
    if (scope.timing !== 'later') return loaded.has(scope.table.runBy);
    // Some gem's method can set any top-level constant, but a file that only opens its classes calls none of them.
    return scope.file.gem === undefined || owner !== projectOf(target).graph.object || mayLoadByAMethod(target);
  };
  const maySetIt = (gap: Gap): boolean =>
    gap.hides !== 'methods' && gap.does !== 'removed' && (matchesName(gap, name) ?? true) && mayRun(gap);
  return owner.gaps.some(maySetIt) || owner.macroCalls.some(({ scope }) => scope.file === target);
}

/** Sees what is really defined once the file has loaded, and not what is only promised. */
export function vantageAfter(target: ProjectFile, isLoadedAnyway: (file: ProjectFile) => boolean): ConstantVantage {
  const loaded = loadedWith(target);
  const isBefore = ({ file }: Moment): boolean => !loaded.has(file) && file.gem === undefined && !isLoadedAnyway(file);
  const moment = { file: target, offset: Infinity, isBefore };
  return { program: programOf(target), moment, ignoresAutoloads: true, ignoresGaps: true };
}

/** A project's own `require_part "name"` loads files without a trace. */
function mayLoadByAMethod(file: ProjectFile): boolean {
  return file.uses().calls.some(({ name, scope: id }) => {
    const { timing, frame } = file.scopes.get(id);
    return timing !== 'later' && !isInVocabulary(name) && (frame.fact.is === 'top' || /require|load/.test(name));
  });
}

function mayBe(actual: Namespace, wanted: Namespace): boolean {
  return actual.name === wanted.name || actual.form === 'proxy';
}

export function loadedWith(target: ProjectFile): Set<ProjectFile> {
  return reach([target], ({ loads }) => loads.filter(({ when }) => when !== 'lazy').map(({ to }) => to));
}
