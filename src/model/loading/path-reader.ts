import { isComputed, matcherOf, UNKNOWN_TEXT } from '../../facts/name-pattern.ts';
import {
  ENFORCEMENTS,
  type Autoloader,
  type AutoloadRoot,
  type Doubt,
  type Enforcement,
  type PathSetting,
} from '../../libraries/description/autoloader.ts';
import { lettersOf } from '../../libraries/words/inflection.ts';
import type { ProjectFile } from '../scopes/project-file.ts';

const CONSTANT_NAME = /^\p{Lu}[\p{L}\p{N}_]*$/u;

/** What a loader makes of a file's path. */
export interface PathReading {
  /** The full name of its namespace; empty for the top level. */
  readonly namespace: string;
  /** Any of these keeps the promise. Empty where the path spells no constant. */
  readonly names: readonly string[];
  /** The first part of the path that spells no constant, and how many folders stand between it and the root. */
  readonly invalid?: { readonly basename: string; readonly spelling: string; readonly depth: number };
  readonly isEagerLoaded: boolean;
  /** The gravest. */
  readonly doubt: Doubt | undefined;
}

interface Pattern extends PathSetting {
  readonly matches: (path: string) => boolean;
  /** False when its last part is computed, so that it says little about what it matches. */
  readonly isSure: boolean;
}

/** Applies one loader's settings to paths. */
export class PathReader {
  private readonly ignored: readonly Pattern[];
  private readonly collapsed: readonly Pattern[];
  private readonly notEagerLoaded: readonly Pattern[];
  private readonly namespaceFiles: readonly Pattern[];
  private readonly possibleRoots: readonly Pattern[];

  constructor(private readonly loader: Autoloader) {
    this.ignored = loader.ignored.map(patternOf);
    this.collapsed = loader.collapsed.map(patternOf);
    this.notEagerLoaded = loader.notEagerLoaded.map(patternOf);
    this.namespaceFiles = loader.namespaceFiles.map(patternOf);
    this.possibleRoots = loader.possibleRoots.map(patternOf);
  }

  /** Undefined for a file that the loader leaves alone. `rootFolder` is the folder that the root's path matches. */
  read(file: ProjectFile, root: AutoloadRoot, rootFolder: string): PathReading | undefined {
    const { path } = file;
    const around = [path, ...foldersOf(path)];
    const ignoring = hits(this.ignored, around);
    if (ignoring.some(({ isSure }) => isSure) || path.includes('/.', rootFolder.length)) return undefined;
    const folders = around.slice(1).filter((folder) => folder.length > rootFolder.length);
    const isCollapsed = (folder: string): boolean => hits(this.collapsed, [folder]).some(({ isSure }) => isSure);
    const [asNamespaceFile] = hits(this.namespaceFiles, [basenameOf(path)]);
    const parts = [
      ...(asNamespaceFile?.isSure ? [] : [path]),
      ...folders.filter((each) => !isCollapsed(each)),
    ].reverse();
    if (parts.length === 0) return undefined;

    const spellings = parts.map((part) => this.loader.inflect(basenameOf(part).replace(/\.rb$/, ''), part));
    const reshaping = [...hits(this.possibleRoots, folders), ...hits(this.collapsed, folders).filter(isVague)];
    const doubt = gravest([
      this.loader.doubt,
      root.doubt,
      ...spellings.map((spelling) => spelling.doubt),
      ...ignoring.map(({ setting }): Doubt => ({ enforces: 'nothing', setting })),
      ...reshaping.map(({ setting, text }): Doubt => {
        return { enforces: 'last-name', setting: text.includes(UNKNOWN_TEXT) ? setting : undefined };
      }),
      asNamespaceFile && isVague(asNamespaceFile)
        ? { enforces: 'nothing', setting: asNamespaceFile.setting }
        : undefined,
    ]);
    const choices = spellings.map(({ names }) => preferWritten(names, file, doubt?.enforces));
    const depth = choices.findIndex((names) => names.length === 0);
    const outer = choices.slice(0, -1).map(([name]) => name ?? UNKNOWN_TEXT);
    const namespace = [root.namespace, ...outer].filter((name) => name !== '').join('::');
    return {
      // A folder named `object` is the top level.
      namespace: namespace.replace(/^(?:Object(?:::|$))+/, ''),
      names: choices.at(-1)!,
      invalid:
        depth < 0 ? undefined : { basename: basenameOf(parts[depth]!), spelling: spellings[depth]!.names[0]!, depth },
      isEagerLoaded: hits(this.notEagerLoaded, around).length === 0,
      doubt,
    };
  }
}

/** Where several spellings may be right, or any case, the one that the file uses comes first. */
function preferWritten(spellings: readonly string[], file: ProjectFile, enforces: Enforcement = 'exactly'): string[] {
  const names = [...new Set(spellings)].filter((name) => CONSTANT_NAME.test(name));
  if (names.length === 0 || (names.length === 1 && enforces === 'exactly')) return names;
  const fits = (written: string): boolean =>
    enforces === 'exactly' ? names.includes(written) : names.some((name) => lettersOf(name) === lettersOf(written));
  const written = writtenNamesIn(file).filter(fits);
  return [...new Set([...written.filter((name) => names.includes(name)), ...written, ...names])];
}

function writtenNamesIn({ outline }: ProjectFile): string[] {
  return outline.statements.flatMap((statement) => {
    const name = 'name' in statement ? statement.name : undefined;
    return typeof name === 'object' && name.is === 'constant' ? name.path.split('::') : [];
  });
}

function gravest(doubts: readonly (Doubt | undefined)[]): Doubt | undefined {
  const rank = ({ enforces }: Doubt): number => ENFORCEMENTS.indexOf(enforces);
  return doubts.filter((doubt) => doubt !== undefined).sort((a, b) => rank(b) - rank(a))[0];
}

function patternOf(setting: PathSetting): Pattern {
  return { ...setting, matches: folderMatcherOf(setting.text), isSure: !setting.text.endsWith(UNKNOWN_TEXT) };
}

function isVague({ isSure }: Pattern): boolean {
  return !isSure;
}

function hits(patterns: readonly Pattern[], paths: readonly string[]): Pattern[] {
  return patterns.filter(({ matches }) => paths.some(matches));
}

function basenameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Innermost first. */
export function foldersOf(path: string): string[] {
  const folders: string[] = [];
  for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) folders.push(path.slice(0, end));
  return folders;
}

/** A glob for folders may end in a slash. */
export function folderMatcherOf(text: string): (path: string) => boolean {
  const matches = matcherOf(text);
  return isComputed(text) || text.endsWith('/') ? (path) => matches(path) || matches(`${path}/`) : matches;
}
