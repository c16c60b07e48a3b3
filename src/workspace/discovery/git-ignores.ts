import ignore, { type Ignore } from 'ignore';
import { ancestry, childOf, optionalStats, optionalText } from '../disk/paths.ts';

interface IgnoreFile {
  /** The folder that the patterns are relative to, with a final `/`. */
  readonly base: string;
  readonly patterns: Ignore;
}

/** The `.gitignore` files that hold in one folder, nearest first. */
export class GitIgnores {
  private readonly files: readonly IgnoreFile[];

  private constructor(files: readonly IgnoreFile[]) {
    this.files = files;
  }

  /** Those of the folder's parents, up to the repository's root or, without one, up to `projectRoot`. */
  static above(folder: string, projectRoot: string): GitIgnores {
    const folders = ancestry(folder);
    const repository = folders.findIndex((each) => optionalStats(childOf(each, '.git')));
    const top = repository < 0 ? folders.indexOf(projectRoot) : repository;
    let ignores = new GitIgnores([]);
    if (repository >= 0) ignores = ignores.plus(folders[repository]!, '.git/info/exclude');
    for (const parent of folders.slice(1, top + 1).reverse()) ignores = ignores.plus(parent);
    return ignores;
  }

  plus(folder: string, name = '.gitignore'): GitIgnores {
    const text = optionalText(childOf(folder, name));
    if (!text || !/^[^#\n]/m.test(text)) return this;
    const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
    return new GitIgnores([{ base: childOf(folder, ''), patterns }, ...this.files]);
  }

  /** A folder's path ends in `/`. */
  ignores(path: string): boolean {
    for (const { base, patterns } of this.files) {
      const { ignored, unignored } = patterns.test(path.slice(base.length));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** For a folder that is read though a file ignores it: that file would hide all that the folder holds. */
  inside(folder: string): GitIgnores {
    const path = childOf(folder, '');
    const kept = this.files.filter(
      ({ base, patterns }) => base.startsWith(path) || !patterns.ignores(path.slice(base.length)),
    );
    return kept.length === this.files.length ? this : new GitIgnores(kept);
  }
}
