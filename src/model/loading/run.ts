import type { Load, ProjectFile } from '../scopes/project-file.ts';
import type { Moment } from '../scopes/site.ts';
import { AFTER_THE_FILE, isStaged, type StagedLoad } from './load-graph.ts';

/** The offsets and ranks of the loads that lead from a root to a point. Compared like the words of a dictionary. */
type Position = readonly number[];

/** The loading of one root, followed twice: with just the sure loads, and with every load as early as it can be. */
export class Run {
  private readonly starts: readonly ProjectFile[];
  private sure: Timeline | undefined;
  private eager: Timeline | undefined;

  /** The stages of a boot follow the first of `bootFiles` to load, or else all that the root loads. */
  constructor(
    readonly root: ProjectFile,
    preloaded: ProjectFile | undefined,
    private readonly bootFiles: readonly ProjectFile[] = [],
  ) {
    this.starts = preloaded ? [preloaded, root] : [root];
  }

  private get latest(): Timeline {
    return (this.sure ??= new Timeline(this.starts, this.bootFiles, 'latest'));
  }

  private get earliest(): Timeline {
    return (this.eager ??= new Timeline(this.starts, this.bootFiles, 'earliest'));
  }

  mayLoad(file: ProjectFile): boolean {
    return this.earliest.arrivals.has(file);
  }

  surelyLoads(file: ProjectFile): boolean {
    return this.latest.arrivals.has(file);
  }

  /** Whether `first` has surely happened by the time that `second` can. */
  precedes(first: Moment, second: Moment): boolean {
    if (first.file === second.file && first.stage === second.stage) return first.offset < second.offset;
    const one = this.latest.positionOf(first);
    const other = this.earliest.positionOf(second);
    return one !== undefined && other !== undefined && compare(one, other) < 0;
  }

  /** Whether a file that passes the test may be loaded. */
  mayLoadAny(test: (file: ProjectFile) => boolean): boolean {
    for (const file of this.earliest.arrivals.keys()) if (test(file)) return true;
    return false;
  }

  /** Whether something that cannot be named may be loaded before the moment, by one of the files that count. */
  loadsUnknownBefore(moment: Moment, counts: (file: ProjectFile) => boolean = () => true): boolean {
    return this.mayLoadAny((file) => {
      const offset = file.gem === undefined ? file.firstUnknownLoad : undefined;
      return offset !== undefined && counts(file) && !this.precedes(moment, { file, offset });
    });
  }
}

interface Arrival {
  readonly previous: Arrival | undefined;
  readonly offset: number;
  readonly rank: number;
}

/** When each file starts to load, at the latest or at the earliest. */
class Timeline {
  readonly arrivals = new Map<ProjectFile, Arrival>();
  private readonly boot: Position;

  constructor(
    starts: readonly ProjectFile[],
    bootFiles: readonly ProjectFile[],
    private readonly bound: 'latest' | 'earliest',
  ) {
    const waiting = starts.flatMap((file, rank) => this.follow(file, { previous: undefined, offset: 0, rank }));
    const boots = bootFiles.flatMap((file) => this.arrivals.get(file) ?? []).map(stepsTo);
    this.boot = boots.sort(compare)[0] ?? [0, starts.length];
    for (const load of waiting) {
      const position = this.positionOf({ file: load.from, offset: load.offset, stage: load.stage });
      if (!position) continue;
      const arrival = arrivalAt([...position.slice(0, -1), load.from.loads.indexOf(load)]);
      waiting.push(...this.follow(load.to, arrival, true));
    }
  }

  positionOf({ file, offset, stage }: Moment): Position | undefined {
    const arrival = this.arrivals.get(file);
    const written = arrival && [...stepsTo(arrival), offset, Infinity];
    if (!written || stage === undefined) return written;
    const start = [...this.boot, AFTER_THE_FILE, stage < 0 ? -1 : Number.MAX_SAFE_INTEGER, stage, 0];
    if (compare(written, start) < 0) return [...start, ...written];
    // A block that is handed in after its stage runs at once, or never.
    return this.bound === 'earliest' ? written : undefined;
  }

  /**
   * Gives the loads that wait for a stage. With `mayOvertake`, files that have arrived already may now do so earlier.
   */
  private follow(start: ProjectFile, arrival: Arrival, mayOvertake = false): StagedLoad[] {
    const { arrivals } = this;
    const waiting: StagedLoad[] = [];
    const pending: [ProjectFile, Arrival][] = [[start, arrival]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [file, previous] = next;
      const known = arrivals.get(file);
      if (known && !(mayOvertake && compare(stepsTo(previous), stepsTo(known)) < 0)) continue;
      arrivals.set(file, previous);
      for (let rank = file.loads.length - 1; rank >= 0; rank--) {
        const load = file.loads[rank]!;
        if (!this.takes(load) || (!mayOvertake && arrivals.has(load.to))) continue;
        if (isStaged(load)) waiting.push(load);
        else pending.push([load.to, { previous, offset: load.offset, rank }]);
      }
    }
    return waiting;
  }

  private takes(load: Load): boolean {
    if (this.bound === 'earliest') return !load.isWrapped;
    return isStaged(load) ? load.isSure : load.when === 'sure';
  }
}

function stepsTo(arrival: Arrival): Position {
  const steps: number[] = [];
  for (let step: Arrival | undefined = arrival; step; step = step.previous) steps.push(step.rank, step.offset);
  return steps.reverse();
}

function arrivalAt(position: Position): Arrival {
  const previous = position.length > 2 ? arrivalAt(position.slice(0, -2)) : undefined;
  return { previous, offset: position.at(-2)!, rank: position.at(-1)! };
}

/** A file starts to load before anything in it happens. */
function compare(one: Position, other: Position): number {
  const index = one.findIndex((step, at) => step !== other[at]);
  if (index < 0) return one.length - other.length;
  return index < other.length ? one[index]! - other[index]! : 1;
}
