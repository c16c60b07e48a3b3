import { ABSENT, found, unknown, type Answer } from '../answer.ts';
import type { Gap, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import { isStillToCome, type Moment } from '../site.ts';
import type { Link } from './ancestors.ts';
import { gapsOf } from './gaps.ts';
import { isForeign } from './standing.ts';

/** From where a lookup is made. */
export interface Vantage {
  readonly program: Program;
  /** For code that runs while its file loads: what stands further down does not exist yet. */
  readonly moment?: Moment;
  readonly ignoresGaps?: boolean;
}

/** One lookup's way along scopes and ancestors: it remembers what made it unsure. */
export class Search<Result> {
  /** Why a hit further on may not be the one that Ruby finds. */
  private doubt: string | undefined;
  /** Why the lack of a hit proves nothing. */
  private remoteDoubt: string | undefined;
  private candidate: Result | undefined;

  constructor(readonly vantage: Vantage) {}

  get hasCandidate(): boolean {
    return this.candidate !== undefined;
  }

  reaches({ mixin }: Link): boolean {
    return !mixin || !isStillToCome(mixin, this.vantage.moment);
  }

  suspect(reason: string, isRemote = false): void {
    if (isRemote) this.remoteDoubt ??= reason;
    else this.doubt ??= reason;
  }

  /** A definition that may or may not be there. */
  consider(result: Result, reason: string): void {
    this.candidate ??= result;
    this.suspect(reason);
  }

  /** Notes that the search goes on past a namespace, and gives the gaps that it has here. */
  pass(namespace: Namespace): readonly Gap[] {
    const { program, moment, ignoresGaps } = this.vantage;
    if (isForeign(namespace, program.project)) this.suspect(foreignReason(namespace.subject));
    const gaps = ignoresGaps ? NO_GAPS : gapsOf(namespace, program.project);
    if (gaps.length === 0) return gaps;
    return program.visible(namespace, gaps).filter((gap) => !isStillToCome(gap, moment));
  }

  succeed(result: Result): Answer<Result> {
    return this.doubt === undefined ? found(result) : unknown(this.doubt, this.candidate ?? result);
  }

  fail(): Answer<Result> {
    const reason = this.doubt ?? this.remoteDoubt;
    return reason === undefined ? ABSENT : unknown(reason, this.candidate);
  }
}

const NO_GAPS: readonly Gap[] = [];

export function foreignReason({ form, name }: Namespace): string {
  if (form !== 'placeholder') return `${name} is reopened here, and defined in code that is not indexed`;
  return `${name} is ${/^(?:::)?\p{Lu}\S*$/u.test(name) ? 'defined in code that is not indexed' : 'not known'}`;
}
