import type { ProjectFile } from '../scopes/project-file.ts';
import type { Namespace } from './namespace.ts';

/** What linking looked for. An edit that changes none of the answers can be put into the graph by itself. */
export interface Questions {
  /** The names of the methods and constants that a search went past each namespace for. */
  readonly past: Map<Namespace, Set<string>>;
  /** The full names of the ancestors that something was tested for. */
  readonly ancestors: Set<string>;
  /** The plain names that no constant had when they were asked for. */
  readonly missingConstants: Set<string>;
}

/** How the project's files were linked. Times are those of the graph's clock. */
export class History {
  constructor(
    /** In the order in which each round of declarations took them. */
    readonly files: readonly ProjectFile[],
    /** When each of those rounds ended. */
    readonly roundEnds: readonly number[],
    /** The names of the methods that were looked for. What a `def` of any other name holds changed nothing else. */
    readonly methods: ReadonlySet<string>,
    readonly questions: Questions,
  ) {}
}
