import type { BuiltinConstant } from '../../libraries/core/builtin.ts';
import type { ConstantEntry, Namespace } from '../graph/namespace.ts';
import { isStillToCome } from '../scopes/site.ts';
import { memoized } from './memo.ts';
import { presenceOf } from './presence.ts';
import type { Program } from './project.ts';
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
const MANY = 32;

/** What one namespace's own table holds under the name. */
export function ownConstant(owner: Namespace, name: string, vantage: ConstantVantage): Constant | undefined {
  const { program, moment, without } = vantage;
  const all = owner.constants.get(name);
  const isOften = all && all.length > FEW && !moment?.isBefore;
  const settled = isOften ? (settledIn(all) ?? settledFor(program, all)) : undefined;
  return settled && settled.holds !== without ? settled : readTable(owner, name, vantage);
}

function readTable(owner: Namespace, name: string, vantage: ConstantVantage): Constant | undefined {
  const { program, moment, without } = vantage;
  const listed = owner.form === 'singleton' ? undefined : owner.builtin?.constants.get(name);
  const all = owner.constants.get(name);
  if (!listed && !all) return undefined;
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

/** The same, where the files that open it are not shared but the program sees them. */
function settledFor(program: Program, all: readonly ConstantEntry[]): Constant | undefined {
  if (!program.project.needsProof || all.length < MANY) return undefined;
  const known = settledInPrograms(all, program.project);
  if (!known.has(program)) {
    const constant = readTable(all[0]!.owner, all[0]!.name, { program });
    const opened = constant?.entries.filter(({ is }) => is !== 'autoload') ?? [];
    const holds = opened[0]?.namespace;
    const files = new Set(opened.flatMap(({ isCertain, scope }) => (isCertain ? scope.file : [])));
    const isUniform = files.size > 1 && constant!.isCertain && opened.every(({ namespace }) => namespace === holds);
    known.set(program, holds && isUniform ? { ...constant!, holds } : undefined);
  }
  return known.get(program);
}

const settledInPrograms = memoized<readonly ConstantEntry[], Map<Program, Constant | undefined>>(() => new Map());
