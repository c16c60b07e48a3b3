import type { Namespace } from '../graph/namespace.ts';
import type { Site } from '../scopes/scope.ts';
import { isStillToCome, type Moment } from '../scopes/site.ts';
import type { Link } from './ancestors.ts';
import { ABSENT, found, unknown, type Answer } from './answer.ts';
import { foreignReason } from './origins.ts';
import type { Program, Project } from './project.ts';
import { isUnread } from './universal.ts';
import { noteSearchPast } from './questions.ts';

/** From where a lookup is made. */
export interface Vantage {
  readonly program: Program;
  /** For code that runs while its file loads: what stands further down does not exist yet. */
  readonly moment?: Moment;
  readonly ignoresGaps?: boolean;
  /** Asks only what is likely, which is far cheaper: the answer proves nothing. */
  readonly ignoresDoubts?: boolean;
  /** Takes it that what cannot be read of gems, installed or not, does not supply the name. */
  readonly trustsGems?: boolean;
}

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
  /** A dearer test of a remote doubt, made only once nothing is found. `asked` is where the lookup began. */
  holdsFor?(name: string, asked: Namespace): boolean;
  readonly isOfUnreadGem?: boolean;
}

/** What is to be doubted of each namespace, among its methods or among its constants. */
export interface DoubtSource {
  always(namespace: Namespace, project: Project): readonly Doubt[];
  /** Remote doubts that are dear to gather, and so wait until nothing is found. */
  ofAbsence(namespace: Namespace, project: Project): readonly Doubt[];
}

/** One lookup's way along scopes and ancestors: it remembers what made it unsure. */
export class Search<Result> {
  /** Why a hit further on may not be the one that Ruby finds. */
  private doubt: string | undefined;
  /** Why the lack of a hit proves nothing. */
  private remoteDoubt: string | undefined;
  /** Why a hit further on may have been taken away. */
  private hitDoubt: string | undefined;
  private candidate: Result | undefined;
  private untested: Doubt[] | undefined;
  /** Those whose doubts of absence are still to be weighed. */
  private passed: Namespace[] | undefined;

  constructor(
    private readonly name: string,
    private readonly vantage: Vantage,
    private readonly doubts: DoubtSource,
  ) {}

  get isSure(): boolean {
    this.weighAbsence();
    return this.doubt === undefined && this.remoteDoubt === undefined;
  }

  get hasCandidate(): boolean {
    return this.candidate !== undefined;
  }

  reaches({ mixin, completedBy = mixin }: Link): boolean {
    const { moment } = this.vantage;
    return !moment || !mixin || !(isStillToCome(mixin, moment) || isStillToCome(completedBy!, moment));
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

  /** Notes that the search goes on past a namespace.  */
  pass(namespace: Namespace): void {
    const { name, vantage } = this;
    const { program, ignoresGaps } = vantage;
    noteSearchPast(namespace, name, program.project);
    if (this.doubt !== undefined || vantage.ignoresDoubts || !program.project.needsProof) return;
    if (ignoresGaps) {
      if (isUnread(namespace, program.project)) this.suspect(foreignReason(namespace.subject));
      return;
    }
    (this.passed ??= []).push(namespace);
    this.weigh(this.doubts.always(namespace, program.project), namespace);
  }

  private weighAbsence(): void {
    for (const namespace of this.passed?.splice(0) ?? []) {
      if (this.doubt !== undefined || this.remoteDoubt !== undefined) return;
      this.weigh(this.doubts.ofAbsence(namespace, this.vantage.program.project), namespace);
    }
  }

  private weigh(doubts: readonly Doubt[], namespace: Namespace): void {
    const { name } = this;
    const { program, moment, trustsGems } = this.vantage;
    for (const doubt of doubts) {
      const weight = trustsGems && doubt.isOfUnreadGem ? undefined : doubt.weigh(name);
      if (!weight || (weight === 'remote' && this.remoteDoubt !== undefined)) continue;
      if (doubt.site && (!program.seesIn(namespace, doubt.site) || isStillToCome(doubt.site, moment))) continue;
      if (weight === 'removal') this.hitDoubt ??= doubt.reason;
      else if (doubt.holdsFor) (this.untested ??= []).push(doubt);
      else this.suspect(doubt.reason, weight === 'remote');
      if (weight === 'near') return;
    }
  }

  succeed(result: Result): Answer<Result> {
    const reason = this.doubt ?? this.hitDoubt;
    return reason === undefined ? found(result) : unknown(reason, this.candidate ?? result);
  }

  fail(asked?: Namespace): Answer<Result> {
    this.weighAbsence();
    const holds = (doubt: Doubt): boolean => !asked || doubt.holdsFor!(this.name, asked);
    const reason = this.doubt ?? this.remoteDoubt ?? this.untested?.find(holds)?.reason;
    return reason === undefined ? ABSENT : unknown(reason, this.candidate);
  }
}
