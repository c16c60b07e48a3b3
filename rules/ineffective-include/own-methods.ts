import { literalText } from '../../src/facts/value.ts';
import { builtins } from '../../src/libraries/core/builtin-table.ts';
import type { Availability } from '../../src/libraries/core/builtin.ts';
import {
  alwaysRuns,
  bodyOf,
  callsIn,
  causeOf,
  certain,
  hasRunBefore,
  isInOwnFile,
  isOnSelf,
  lookupMethod,
  matchesName,
  mayCallSuper,
  momentOf,
  presenceOf,
  programOf,
  projectOf,
  statementOf,
  type Definition,
  type Gap,
  type Implementation,
  type MethodEntry,
  type Mixin,
  type Program,
  type ProjectFile,
} from '../../src/model/index.ts';
import { isInMainBody } from './main-bodies.ts';

/** The target's own method, if it is there before the mixin, stays there, and never hands over to `super`. */
export function targetsOwnMethod(name: string, mixin: Mixin): Implementation | undefined {
  const { target } = mixin;
  const program = programOf(mixin.scope.table.runBy);
  if (mayBeRemoved(name, mixin)) return undefined;
  const entries = (target.methods.get(name) ?? []).filter((entry) => entry.is === 'defined' && program.seesSite(entry));
  if (entries.some((entry) => mayCallSuper(implementationOf(entry, program)) || takesItself(entry))) return undefined;
  const entry = entries.find((each) => isThereBefore(each, mixin));
  if (entry) return { entry };
  const builtin = target.builtinSide?.methods.get(name);
  if (!builtin || builtin.visibility === 'undefined' || builtin.callsSuper) return undefined;
  // What a gem adds to a core class may depend on how it is configured.
  return presenceOf(builtin, target, program) === 'certain' && !(isFromGem(builtin) && target.builtin?.core)
    ? { builtin }
    : undefined;
}

export function isFromGem({ core, features }: Availability): boolean {
  return !core && features.some((feature) => builtins.feature(feature)?.gem);
}

/** `method(__method__)` leads on to `super_method`. */
function takesItself(entry: MethodEntry): boolean {
  const body = bodyOf(entry);
  if (!body || body.file.gem !== undefined) return false;
  return callsIn(body).some(({ at }) => {
    return (
      at.name === 'method' &&
      isOnSelf(at) &&
      !!at.firstArgument &&
      (literalText(at.firstArgument) ?? entry.name) === entry.name
    );
  });
}

/** An alias of one of Ruby's methods does what that method does. */
function implementationOf(entry: MethodEntry, program: Program): Implementation {
  const { owner, aliasOf, body } = entry;
  const original = aliasOf && body === 'unseen' ? certain(lookupMethod(owner, aliasOf, { program })) : undefined;
  return original?.builtin ? original : { entry };
}

function isThereBefore(entry: MethodEntry, mixin: Mixin): boolean {
  const [own, patching] = [momentOf(entry), waitsForEvent(mixin) ? undefined : momentOf(mixin)];
  if (!own || !entry.isCertain) return false;
  const { subject } = entry.owner;
  // A class's main body names its mixins first.
  if (own.file === patching?.file)
    return (
      hasRunBefore(entry, mixin) || (isInMainBody(causeOf(mixin), subject) && isInMainBody(causeOf(entry), subject))
    );
  // The class could not be named unless its main body had run.
  const isInherent = isInMainBody(causeOf(entry), subject) && !isAnotherUnitsPatch(entry, mixin);
  if (!patching) return alwaysRuns(entry) && (isInherent || own.file === mixin.scope.file);
  return hasRunBefore(entry, mixin) || (isInherent && !projectOf(own.file).loadOrder.mayFollow(own, patching));
}

/** Of two gems in one repository that open a module, the one that mixes into it need not load the other. */
function isAnotherUnitsPatch({ scope: { file }, owner: { subject } }: MethodEntry, { scope }: Mixin): boolean {
  if (file.gem !== undefined || !file.unit || !scope.file.unit || file.unit === scope.file.unit) return false;
  const opens = (each: ProjectFile): Definition[] => subject.definitions.filter((body) => body.scope.file === each);
  return opens(scope.file).length > 0 && !opens(file).some((body) => isInOwnFile(body) || body.hasSuperclass);
}

function waitsForEvent(mixin: Mixin): boolean {
  return statementOf(mixin).scope.table.replay !== undefined;
}

function mayBeRemoved(name: string, { target, scope }: Mixin): boolean {
  const { runBy } = scope.table;
  const removes = ({ is, owner }: MethodEntry): boolean => {
    return is === 'removed' && (owner === target || owner.subject.form === 'proxy');
  };
  const mayRemove = (gap: Gap): boolean => {
    const isUnreadCodeNearby = gap.hides === 'members' && gap.does === undefined && gap.scope.table.runBy === runBy;
    return (gap.does === 'removed' || isUnreadCodeNearby) && matchesName(gap, name) !== false;
  };
  return !!projectOf(runBy).graph.methodsNamed.get(name)?.some(removes) || target.gaps.some(mayRemove);
}
