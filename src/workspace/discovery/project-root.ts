import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import {
  absolute,
  ancestry,
  childOf,
  homeFolder,
  isWithin,
  optionalNames,
  optionalStats,
  optionalText,
  realPath,
} from '../disk/paths.ts';
import { GitIgnores } from './git-ignores.ts';
import { isSkippedName } from './scan.ts';

const REPOSITORY_MARKERS = ['.git', '.hg', '.jj', '.svn'];
const RUBY_MARKER = /^(?:Gemfile|gems\.rb|Rakefile|config\.ru|\.rblint\.yml|.+\.gemspec)$/;

/** Finds the folder that a full run would start from, so that a run on part of it knows just as much. */
export class ProjectRoots {
  private readonly cwd: string;
  private readonly configFolder: string | undefined;
  private readonly sharedFolders: ReadonlySet<string>;
  private readonly listings = new Map<string, readonly string[]>();
  private readonly roots = new Map<string, string | undefined>();

  constructor(cwd: string, configFolder: string | undefined) {
    this.cwd = cwd;
    this.configFolder = configFolder;
    const personal = [homeFolder() ?? '/', tmpdir(), '/tmp'].map((folder) => absolute(folder));
    this.sharedFolders = new Set(personal.flatMap((folder) => [...ancestry(folder), ...ancestry(realPath(folder))]));
  }

  /** Undefined for a folder outside any project. */
  around(folder: string): string | undefined {
    if (!this.roots.has(folder)) this.roots.set(folder, this.search(folder));
    return this.roots.get(folder);
  }

  private search(folder: string): string | undefined {
    const folders = ancestry(folder).filter((each) => this.mayBeProject(each));
    const boundary = folders.findIndex((each) => each === this.configFolder || this.isRepository(each));
    const inside = boundary < 0 ? folders : folders.slice(0, boundary + 1);
    const marked = inside.filter(
      (each, index) => index === boundary || this.names(each).some((name) => RUBY_MARKER.test(name)),
    );
    // The outermost, unless a walk from there would never come here, as with a gem under `vendor`.
    const root = marked.find((each, index) => !marked[index + 1] || !isWalkedFrom(marked[index + 1]!, each));
    return root ?? (folders.includes(this.cwd) && this.hasRubyLayout(this.cwd) ? this.cwd : undefined);
  }

  /**
   * A dotfiles repository in the home folder, or a stray Gemfile in /tmp, makes no project of all that lies there. But
   * containers often make an application's folder the home.
   */
  private mayBeProject(folder: string): boolean {
    if (!this.sharedFolders.has(folder)) return true;
    const isHome = folder === this.cwd && folder === homeFolder();
    return isHome && this.names(folder).includes('Gemfile') && this.hasRubyLayout(folder);
  }

  /** A submodule is part of the repository around it. */
  private isRepository(folder: string): boolean {
    if (!REPOSITORY_MARKERS.some((marker) => this.names(folder).includes(marker))) return false;
    return !/\.git\/(?:.*\/)?modules\//.test(optionalText(childOf(folder, '.git')) ?? '');
  }

  private hasRubyLayout(folder: string): boolean {
    return ['lib', 'app'].some((name) => optionalStats(childOf(folder, name))?.isDirectory());
  }

  private names(folder: string): readonly string[] {
    if (!this.listings.has(folder)) this.listings.set(folder, optionalNames(folder));
    return this.listings.get(folder)!;
  }
}

/** Whether a walk of one folder comes to another under it, which need not exist. */
export function isWalkedFrom(outer: string, inner: string): boolean {
  const between = ancestry(inner).filter((each) => each !== outer && isWithin(outer, each));
  return (
    !between.some((each) => isSkippedName(basename(each))) &&
    !GitIgnores.above(inner, outer).inside(outer).ignores(`${inner}/`)
  );
}
