import type { BuiltinConstant } from '../../libraries/core/builtin.ts';
import type { ConstantEntry, Namespace } from '../graph/namespace.ts';
import { isStillToCome } from '../scopes/site.ts';
import { presenceOf } from './presence.ts';
import type { Vantage } from './search.ts';

export interface Constant {
  readonly owner: Namespace;
  readonly name: string;
  /** Its definitions, assignments and autoloads in indexed code. */
  readonly entries: readonly ConstantEntry[];
  readonly builtin: BuiltinConstant | undefined;
  /** Undefined when that depends on a condition. */
  readonly isPrivate: boolean | undefined;
  readonly isCertain: boolean;
  /** The class or module in it, where that is already worked out. */
  readonly holds?: Namespace;
}

export interface ConstantVantage extends Vantage {
  /** A class that is not there yet, because its own superclass is being looked up. */
  readonly without?: Namespace;
  /** Asks what is really defined, and not what is promised. */
  readonly ignoresAutoloads?: boolean;
  /** Told of each table that is searched. */
  readonly onStep?: (namespace: Namespace, as: 'scope' | 'ancestor') => void;
}

const FEW = 4;

/** What one namespace's own table holds under the name. */
export function ownConstant(owner: Namespace, name: string, vantage: ConstantVantage): Constant | undefined {
  const { program, moment, without } = vantage;
  const listed = owner.form === 'singleton' ? undefined : owner.builtin?.constants.get(name);
  const all = owner.constants.get(name);
  if (!listed && !all) return undefined;
  const settled = all && all.length > FEW && !moment?.isBefore ? settledIn(all) : undefined;
  if (settled && settled.holds !== without) return settled;
  const presence = listed ? presenceOf(listed, owner, program) : 'never';
  const builtin = presence === 'never' ? undefined : listed;
  const entries: ConstantEntry[] = [];
  let isPrivate: boolean | undefined = builtin?.isPrivate ?? false;
  let isRemoved = false;
  for (const entry of all ? program.visible(owner, all) : []) {
    if (isStillToCome(entry, moment, entry.from) || (without && entry.namespace === without)) continue;
    if (entry.is === 'autoload' && vantage.ignoresAutoloads) continue;
    if (entry.is === 'removed') isRemoved = true;
    else if (entry.is !== 'private' && entry.is !== 'public') entries.push(entry);
    else isPrivate = entry.isCertain && (entry.is === 'private' || !isPrivate) ? entry.is === 'private' : undefined;
  }
  if (without && entries.every(({ is }) => is === 'autoload') && without.name === owner.pathOf(name))
    entries.length = 0;
  if (!builtin && entries.length === 0) return undefined;
  const isCertain = !isRemoved && (presence === 'certain' || entries.some((entry) => entry.isCertain));
  return { owner, name, entries, builtin, isPrivate, isCertain };
}

/** How far a list of entries has been read, and what it has shown. */
interface Tally {
  read: number;
  readonly shared: ConstantEntry[];
  isUniform: boolean;
  constant: Constant | undefined;
}

const tallies = new WeakMap<readonly ConstantEntry[], Tally>();

/** A namespace that several shared files open is there for every program at any moment, however many more do. */
function settledIn(all: readonly ConstantEntry[]): Constant | undefined {
  let tally = tallies.get(all);
  if (!tally) tallies.set(all, (tally = { read: 0, shared: [], isUniform: true, constant: undefined }));
  for (const { shared } = tally; tally.read < all.length; tally.read++) {
    const entry = all[tally.read]!;
    const { owner, name, is, namespace: holds, isCertain, scope } = entry;
    const first = shared.find((each) => each.is === 'namespace');
    tally.isUniform &&= is === 'autoload' || (is === 'namespace' && holds === (first ?? entry).namespace);
    if (!scope.table.runBy.isShared) continue;
    shared.push(entry);
    if (tally.constant || !holds || !isCertain || !first?.isCertain || first.scope.file === scope.file) continue;
    const builtin = owner.builtin?.constants.get(name);
    tally.constant = { owner, name, entries: shared, builtin, isPrivate: false, isCertain, holds };
  }
  return tally.isUniform ? tally.constant : undefined;
}
