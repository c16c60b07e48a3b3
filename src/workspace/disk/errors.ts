/** A path that the user named does not exist: wrong usage. */
export class MissingPathError extends Error {
  /** As the user wrote it. */
  readonly path: string;

  constructor(path: string) {
    super(`${path}: no such file or folder`);
    this.path = path;
  }
}

/** A file cannot be read or changed. The message gives the cause and leaves the path to the caller. */
export class RefusedFileError extends Error {}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'it is a symbolic link in a loop',
  ENOENT: 'it is gone, or a symbolic link that leads nowhere',
  ENAMETOOLONG: 'its path is too long',
};

export function causeOf(error: unknown): string {
  if (!(error && typeof error === 'object' && 'message' in error)) return String(error);
  // Node spells such a name with U+FFFD, and then cannot open it.
  if ('path' in error && String(error.path).includes('\ufffd')) return 'its name is not valid UTF-8';
  return ('code' in error ? SYSTEM_CAUSES[String(error.code)] : undefined) ?? String(error.message);
}
