import type { Notice } from '../../api.ts';
import type { FileFacts, Outline } from '../../facts/file-facts.ts';
import type { ProjectInput, UserFinder } from '../../facts/project-input.ts';
import type { Span } from '../../facts/span.ts';
import type { SourceFinder, Storage } from '../../model/index.ts';

export interface WorkspaceOptions {
  readonly cwd: string;
  /** Files and folders to report on, as the user named them. */
  readonly paths: readonly string[];
  /** The config file's folder, if there is one: it marks the project's root. */
  readonly configFolder: string | undefined;
  /** Whether the config adds a file that is not recognised as Ruby, by absolute path. */
  isIncluded(path: string): boolean;
  /** Whether the config keeps a file out of the report, by absolute path. Such a file is still indexed. */
  isExcluded(path: string): boolean;
  readonly targetRuby: string | undefined;
  readonly loadPaths: readonly string[];
  /**
   * Bytes that stand in for a file, which need not exist (standard input, or a fix not yet written), by absolute path.
   */
  readonly overlays?: ReadonlyMap<string, Uint8Array>;
  readonly listing?: Listing;
  /** The files are not as they stand on disk, so their model is of no use to a later run. */
  readonly isHypothetical?: boolean;
  /** What another thread's `modelToLend` gave. */
  readonly lentModel?: Uint8Array;
  readonly indexGems: boolean;
  /** `false` turns the cache off; undefined picks the default folder. */
  readonly cacheFolder: string | false | undefined;
  readonly jobs: number | undefined;
  /** Told how much source is about to be parsed, which may be none. */
  beforeParsing?(bytes: number): void;
  onProgress?(done: number, total: number): void;
}

/** How the files of a run differ from those that its paths and the disk give. */
export interface Listing {
  /** Files that count as not there, by absolute path. */
  readonly absentPaths?: ReadonlySet<string>;
  /** The named paths, which need not exist, only show where the project is. The targets are those of a full run. */
  readonly coversWholeProject?: boolean;
}

/** The files found and hashed, with nothing parsed or loaded yet. */
export interface Survey {
  readonly fileCount: number;
  /** Changes with the files, targets, gems and settings, with the build, and with `key`. */
  fingerprint(key: string): string;
  /** What `remember` was given under this key, if this build saw the same files, targets, gems and settings then. */
  recall(key: string): string | undefined;
  /** Keeps one result for the project, in place of the last. `key` stands for all else that the result depends on. */
  remember(key: string, result: string): void;
  /** For a workspace that is open. Undefined where nothing can be stored. */
  journal(key: string): Journal | undefined;
  /** A file of the project, or of a gem once the workspace is open. */
  read(path: string): DecodedFile;
  /** Puts these bytes in place of the last overlays, with no new look at the disk. Nothing of them is stored. */
  overlay(overlays: ReadonlyMap<string, Uint8Array>): void;
  /** Lets go of the facts that were unpacked for the workspaces so far. */
  forget(): void;
  /** Reads every outline. */
  open(): Promise<FreshWorkspace>;
  /** Undefined unless a model was kept for the same paths, gems and settings. */
  restore(): Promise<RestoredWorkspace | undefined>;
  /** The stored model, if it has been read, in memory that threads share. */
  modelToLend(): Uint8Array | undefined;
}

/** One record for the project that outlives edits: it comes back with the files that were edited since. */
export interface Journal {
  /** Undefined unless it was written under the same key, paths, gems and settings, and the former facts are there. */
  read(): { readonly record: Buffer; readonly edits: readonly FileEdit[] } | undefined;
  /** The record that `read` gives starts at a multiple of four. */
  write(record: readonly Uint8Array[]): void;
}

export interface FileEdit {
  readonly path: string;
  readonly before: FileFacts;
  readonly after: FileFacts;
  /** The hashes of the names that `mayUse` denied, and now does not. */
  readonly newNames: readonly number[];
}

export interface FreshWorkspace extends Workspace {
  readonly input: ProjectInput;
  readonly storage: Storage;
}

/** Its outlines are read when they are first asked for. */
export interface RestoredWorkspace extends Workspace {
  readonly model: Uint8Array;
  readonly sourceAt: SourceFinder;
  readonly findUsers: UserFinder;
  /** What the files that were edited since said when the model was linked, by path. */
  readonly formerOutlines: ReadonlyMap<string, Outline>;
}

/** Paths are absolute and use `/`. */
export interface Workspace {
  readonly root: string;
  /** The files to report on, sorted. Each is in the model. */
  readonly targets: readonly string[];
  /** Files to report on that could not be read. */
  readonly failures: readonly FileFailure[];
  /** Which gems could not be read, and why. */
  readonly notices: readonly Notice[];
  /** A file of the model as it was indexed. Throws a `RefusedFileError` if that content is gone. */
  read(path: string): DecodedFile;
}

export interface DecodedFile {
  readonly bytes: Uint8Array;
  /** Without a BOM; line ends as they are. */
  readonly text: string;
  /**
   * The file's bytes with these edits of `text`; untouched stretches keep their bytes. Throws a `RefusedFileError`
   * if the file's encoding cannot hold a new character.
   */
  withEdits(edits: readonly TextEdit[]): Uint8Array;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export interface FileFailure {
  readonly path: string;
  readonly cause: string;
}
