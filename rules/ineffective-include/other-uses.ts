import {
  chainOf,
  isMixedInBlindly,
  mayCallSuper,
  programOf,
  projectOf,
  slotOf,
  type MethodEntry,
  type Mixin,
  type Namespace,
} from '../../src/model/index.ts';
import { isMadeForPrepend } from './wrappers.ts';
import { writtenMixinsOf } from './written-mixins.ts';

export function runsElsewhere(patch: MethodEntry, mixin: Mixin): boolean {
  const { owner, name } = patch;
  const { everything } = projectOf(patch.scope.file).programs;
  const ancestorsOf = (module: Namespace): Namespace[] => chainOf(module, everything).map((link) => link.namespace);
  const carriers = ancestorsOf(mixin.module).filter((module) => ancestorsOf(module).includes(owner));
  if (carriers.some((module) => module.isPassedOn || isMixedInBlindly(module, everything))) return true;
  if ([...carriers, mixin.target].some((holder) => hasAliasOf(patch, holder))) return true;
  if (carriers.some((module) => module.singleton.methods.get(name)?.some((each) => each.isModuleFunction))) return true;
  if (isMadeForPrepend(owner, mixin)) return false;
  return carriers
    .flatMap(writtenMixinsOf)
    .filter(({ target }) => !carriers.includes(target))
    .some((other) => (other.target === mixin.target ? other.kind === 'prepend' : answersIn(other, patch)));
}

function hasAliasOf({ name, owner, body }: MethodEntry, holder: Namespace): boolean {
  return [...holder.methods.values()].flat().some((entry) => {
    return entry.aliasOf === name && (holder === owner || entry.body === body);
  });
}

/** Whether a call on the mixin's target may get as far as the patch. */
function answersIn({ target, scope }: Mixin, patch: MethodEntry): boolean {
  const program = programOf(scope.table.runBy);
  if (!program.seesIn(patch.owner, patch) && !programOf(patch.scope.file).sees(scope.table.runBy)) return false;
  for (const { namespace, isCertain } of chainOf(target, program)) {
    if (namespace === patch.owner) return true;
    const slot = slotOf(namespace, patch.name, { program });
    if (isCertain && slot?.is === 'defined' && slot.isCertain && !mayCallSuper(slot.method)) return false;
  }
  return true;
}
