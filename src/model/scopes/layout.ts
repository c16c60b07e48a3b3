import type { SourceFile } from '../../facts/project-input.ts';
import { isTaskFile } from '../../libraries/conventions.ts';

/**
 * What a file is by where it lies. `support` is what tests share; a `script` lies in a folder of things that run on
 * their own; a `loose` file is anything else, such as an application's entry point.
 */
export type Role = 'library' | 'test' | 'support' | 'script' | 'task' | 'loose';

/** One gem or application: the folder that holds its `lib` or `app`. */
export interface Unit {
  readonly folder: string;
  /** It has compiled code, which may define anything in its classes. */
  isNative: boolean;
}

const UNIT_FOLDERS = new Set(['lib', 'app', 'config']);
export const TEST_FOLDERS = new Set(['test', 'tests', 'spec', 'specs', 'features']);
const SCRIPT_FOLDERS = new Set(
  `bin exe script scripts tools example examples sample samples demo demos fixtures templates benchmark benchmarks bench
   db doc docs ext`.split(/\s+/),
);
const TEST_FILE = /(?:_test|_spec)\.rb$|\/(?:test|spec)_(?!helpers?\.rb)[^/]*\.rb$/;

export function placeInLayout(
  file: SourceFile,
  root: string,
  units: Map<string, Unit>,
): { role: Role; unit: Unit | undefined } {
  const { path } = file;
  const base = file.gem === undefined && path.startsWith(`${root}/`) ? root.length + 1 : gemStart(path);
  const folders = path.slice(base).split('/').slice(0, -1);
  const unitAt = folders.findIndex((folder) => UNIT_FOLDERS.has(folder));
  const role = file.gem === undefined ? roleOf(file, folders, unitAt) : 'library';
  if (unitAt < 0) return { role, unit: undefined };
  const folder = [path.slice(0, Math.max(base - 1, 0)), ...folders.slice(0, unitAt)].join('/');
  if (!units.has(folder)) units.set(folder, { folder, isNative: false });
  return { role, unit: units.get(folder) };
}

/** The folder that holds a test's outermost test folder. A repository may hold several suites, which do not meet. */
export function suiteOf(path: string, root: string): string {
  const folders = path.slice(root.length).split('/').slice(0, -1);
  const index = folders.findIndex((folder) => TEST_FOLDERS.has(folder));
  // `spec` and `features` side by side share their helpers.
  return index < 0 ? '' : folders.slice(0, index).join('/');
}

/** The folders above an installed gem may be called anything, `lib` included. */
function gemStart(path: string): number {
  const inGem = /^.*?\/gems\/[^/]+-(?:\d[^/]*|[0-9a-f]{12})\/(?!gems\/)/.exec(path);
  return inGem ? inGem[0].length : path.lastIndexOf('/', Math.max(path.lastIndexOf('/lib/'), 0) || undefined) + 1;
}

function roleOf({ path, outline }: SourceFile, folders: readonly string[], unitAt: number): Role {
  const outer = unitAt < 0 ? folders : folders.slice(0, unitAt);
  if (isTaskFile(path)) return 'task';
  if (folders.includes('templates') && !folders.includes('app')) return 'script';
  if (outer.some((folder) => TEST_FOLDERS.has(folder))) {
    return TEST_FILE.test(path) ? 'test' : outer.includes('fixtures') ? 'script' : 'support';
  }
  if (outer.some((folder) => SCRIPT_FOLDERS.has(folder))) return 'script';
  // A plugin that is kept under `lib` brings its own suite.
  if (/_(?:test|spec)\.rb$/.test(path) && folders.some((folder) => TEST_FOLDERS.has(folder))) return 'test';
  if (unitAt >= 0 && !outline.hasShebang && path.endsWith('.rb')) return 'library';
  return TEST_FILE.test(path) ? 'test' : 'loose';
}

/** Whether the file is a test, or what tests share. */
export function isTest({ role }: { readonly role: Role }): boolean {
  return role === 'test' || role === 'support';
}
