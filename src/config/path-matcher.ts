import picomatch from 'picomatch';
import { relativePath } from '../relative-path.ts';
import { isWithin } from '../workspace/disk/paths.ts';

/**
 * Tests absolute paths against globs relative to the first of `bases` that holds them. As in `.gitignore`, a folder
 * stands for all that it holds, a bare name matches at any depth, and a later `!pattern` takes paths out again.
 */
export function pathMatcher(patterns: readonly string[], bases: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const tests = patterns.map((pattern) => {
    const negated = pattern.startsWith('!');
    const glob = anchored(negated ? pattern.slice(1) : pattern);
    return { negated, matches: picomatch([glob, `${glob}/**`], { dot: true }) };
  });
  return (path) => {
    const base = bases.find((folder) => isWithin(folder, path));
    if (base === undefined) return false;
    // macOS may store an accent apart from its letter; the two spellings name one file.
    const relative = relativePath(base, path).normalize();
    return tests.findLast(({ matches }) => matches(relative))?.negated === false;
  };
}

function anchored(pattern: string): string {
  const glob = withSlashes(pattern).normalize().replace(/\/+$/, '');
  if (glob === '' || glob === '.') return '**';
  return glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
}

/** Takes Windows's separator for `/`. Before a bracket, a backslash still makes it a plain character. */
export function withSlashes(path: string): string {
  return path.replace(/\\(?![[\](){}])/g, '/');
}
