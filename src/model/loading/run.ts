import type { Load, ProjectFile } from '../scopes/project-file.ts';
import type { Moment } from '../scopes/site.ts';

/** The offsets and ranks of the loads that lead from a root to a point. Compared like the words of a dictionary. */
type Position = readonly number[];

/** The loading of one root, followed twice: with just the sure loads, and with every load as early as it can be. */
export class Run {
  private readonly starts: readonly ProjectFile[];
  private sure: Arrivals | undefined;
  private eager: Arrivals | undefined;

  constructor(
    readonly root: ProjectFile,
    preloaded: ProjectFile | undefined,
  ) {
    this.starts = preloaded ? [preloaded, root] : [root];
  }

  private get latest(): Arrivals {
    return (this.sure ??= follow(this.starts, ({ when }) => when === 'sure'));
  }

  private get earliest(): Arrivals {
    return (this.eager ??= follow(this.starts, ({ isWrapped }) => !isWrapped));
  }

  mayLoad(file: ProjectFile): boolean {
    return this.earliest.has(file);
  }

  surelyLoads(file: ProjectFile): boolean {
    return this.latest.has(file);
  }

  /** Whether `first` has surely happened by the time that `second` can. */
  precedes(first: Moment, second: Moment): boolean {
    if (first.file === second.file) return first.offset < second.offset;
    const one = positionOf(first, this.latest);
    const other = positionOf(second, this.earliest);
    return one !== undefined && other !== undefined && compare(one, other) < 0;
  }

  /** Whether something that cannot be named may be loaded before the moment. */
  loadsUnknownBefore(moment: Moment): boolean {
    for (const file of this.earliest.keys()) {
      const offset = file.gem === undefined ? file.firstUnknownLoad : undefined;
      if (offset !== undefined && !this.precedes(moment, { file, offset })) return true;
    }
    return false;
  }
}

interface Arrival {
  readonly previous: Arrival | undefined;
  readonly offset: number;
  readonly rank: number;
}

type Arrivals = ReadonlyMap<ProjectFile, Arrival>;

function follow(starts: readonly ProjectFile[], isTaken: (load: Load) => boolean): Arrivals {
  const arrivals = new Map<ProjectFile, Arrival>();
  const pending = starts.map((file, rank): [ProjectFile, Arrival] => [file, { previous: undefined, offset: 0, rank }]);
  pending.reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [file, previous] = next;
    if (arrivals.has(file)) continue;
    arrivals.set(file, previous);
    for (let rank = file.loads.length - 1; rank >= 0; rank--) {
      const load = file.loads[rank]!;
      if (isTaken(load) && !arrivals.has(load.to)) pending.push([load.to, { previous, offset: load.offset, rank }]);
    }
  }
  return arrivals;
}

function positionOf({ file, offset }: Moment, arrivals: Arrivals): Position | undefined {
  if (!arrivals.has(file)) return undefined;
  const steps = [Infinity, offset];
  for (let step = arrivals.get(file); step; step = step.previous) steps.push(step.rank, step.offset);
  return steps.reverse();
}

function compare(one: Position, other: Position): number {
  const index = one.findIndex((step, at) => step !== other[at]);
  return index < 0 ? 0 : one[index]! - (other[index] ?? 0);
}
