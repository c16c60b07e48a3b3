import { readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, resolve, sep } from 'node:path';

/** An absolute path that uses `/`: the only form that the workspace handles. */
export function absolute(...parts: string[]): string {
  const path = resolve(...parts);
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childOf(folder, ''));
}

/** The folder itself, then each of its parents. */
export function ancestry(folder: string): string[] {
  const parent = absolute(folder, '..');
  return parent === folder ? [folder] : [folder, ...ancestry(parent)];
}

/** `HOME` comes first on Windows too, as it does for Ruby. Undefined for a user without one. */
export function homeFolder(): string | undefined {
  const home = process.env.HOME ?? optional(homedir);
  return home && isAbsolute(home) ? absolute(home) : undefined;
}

/** The text of a settings file, with LF line ends; undefined when it cannot be read. */
export function optionalText(path: string): string | undefined {
  if (!optionalStats(path)?.isFile()) return undefined;
  const bytes = optional(() => readFileSync(path));
  if (!bytes) return undefined;
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes).replaceAll('\r\n', '\n');
}

export function optionalStats(path: string): Stats | undefined {
  return optional(() => statSync(path, { throwIfNoEntry: false }));
}

export function optionalEntries(folder: string): Dirent[] {
  return optional(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

export function optionalNames(folder: string): string[] {
  return optional(() => readdirSync(folder))?.sort() ?? [];
}

/** The path with its links followed; as it is when they lead nowhere. */
export function realPath(path: string): string {
  return optional(() => absolute(realpathSync.native(path))) ?? path;
}

/** Undefined in place of an exception, for files that may well be absent or out of reach. */
export function optional<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}
