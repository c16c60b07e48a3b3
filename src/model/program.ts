import type { Namespace } from './namespace.ts';
import type { ProjectFile } from './project-file.ts';
import type { Project } from './project.ts';
import type { Site } from './site.ts';

/** A result, with the private files whose visibility it rests on. Programs that agree on those share it. */
export interface Memo<Result> {
  readonly conditions: ReadonlyMap<ProjectFile, boolean> | undefined;
  readonly result: Result;
}

/** The files that one file loads with: the shared ones, and some private ones. Every lookup is made in a program. */
export class Program {
  private readonly trails: (Map<ProjectFile, boolean> | undefined)[] = [];

  constructor(
    readonly project: Project,
    private readonly seesPrivate: (file: ProjectFile) => boolean,
  ) {}

  sees(file: ProjectFile): boolean {
    if (file.isShared) return true;
    const answer = this.seesPrivate(file);
    const last = this.trails.length - 1;
    if (last >= 0) (this.trails[last] ??= new Map()).set(file, answer);
    return answer;
  }

  seesSite(site: Site): boolean {
    return this.sees(site.scope.table.runBy);
  }

  /** Whether an entry of the namespace counts here. One that only other programs define is taken to be theirs, whole. */
  seesIn(namespace: Namespace, entry: Site): boolean {
    if (this.seesSite(entry)) return true;
    const { builtin, definitions, sharedKinds } = namespace.subject;
    if (builtin?.core || sharedKinds.size > 0 || definitions.length === 0) return false;
    return !definitions.some((each) => this.seesSite(each));
  }

  visible<Entry extends Site>(namespace: Namespace, entries: readonly Entry[]): readonly Entry[] {
    const firstHidden = entries.findIndex((entry) => !this.seesSite(entry));
    if (firstHidden < 0 || this.seesIn(namespace, entries[firstHidden]!)) return entries;
    return entries.filter((entry) => this.seesSite(entry));
  }

  /** The first of the memos that holds here. */
  recall<Result>(memos: readonly Memo<Result>[]): Result | undefined {
    for (const memo of memos) {
      if (memo.conditions && !this.agreesWith(memo.conditions)) continue;
      this.restOn(memo);
      return memo.result;
    }
    return undefined;
  }

  record<Result>(compute: () => Result): Memo<Result> {
    this.trails.push(undefined);
    let memo: Memo<Result>;
    try {
      const result = compute();
      memo = { result, conditions: this.trails.at(-1) };
    } finally {
      this.trails.pop();
    }
    this.restOn(memo);
    return memo;
  }

  private agreesWith(conditions: ReadonlyMap<ProjectFile, boolean>): boolean {
    for (const [file, answer] of conditions) if (this.seesPrivate(file) !== answer) return false;
    return true;
  }

  private restOn({ conditions }: Memo<unknown>): void {
    if (conditions && this.trails.length > 0) for (const file of conditions.keys()) this.sees(file);
  }
}
