import { posix } from 'node:path';
import { isComputed } from '../../../facts/name-pattern.ts';
import { lettersOf } from '../../../libraries/words/inflection.ts';
import type { Project } from '../../lookup/project.ts';
import { patternsOf } from '../../scopes/name-patterns.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';

/** A `require` or `load` of the project's that names no file which was read. */
interface UnreadRequire {
  readonly file: ProjectFile;
  /** A feature, or an absolute path. */
  readonly target: string;
}

/**
 * Whether shared code loads a Ruby file of the project's that is not there, and the name is one that such a file has:
 * it holds the settings that each site writes for itself.
 */
export function mayBeInMissingSettings(name: string, project: Project): boolean {
  if (name !== name.toUpperCase() && !/Conf|Setting|Secret/.test(name)) return false;
  const { root } = project.codebase;
  return project.once(unreadRequires).some(({ file, target }) => {
    return file.isShared && target.startsWith(`${root}/`) && /\/[\w-]+(?:\.rb)?$/.test(target) && !file.unit?.isNative;
  });
}

/** Whether the file may run with an unread gem that is named as a plugin of the namespace, as `jekyll-watch` is. */
export function hasUnreadPlugin(namespace: string, asker: ProjectFile, project: Project): boolean {
  if (!project.dependencies.hasUnreadPlugin(namespace)) return false;
  const isPlugin = ({ target }: UnreadRequire): boolean =>
    /^[^/]*-/.test(target) && lettersOf(target.split('-', 1)[0]!) === lettersOf(namespace);
  const requirers = project.once(unreadRequires).filter(isPlugin);
  return requirers.length === 0 || requirers.some(({ file }) => file.suite === undefined || asker.suite !== undefined);
}

function unreadRequires({ codebase }: Project): UnreadRequire[] {
  return codebase.ownFiles
    .filter(({ loadsUnread }) => loadsUnread)
    .flatMap((file) =>
      file.callsOf('require', 'require_relative', 'load').flatMap(({ name, args, scope, start, receiver }) => {
        if ((name === 'load' && receiver) || file.loads.some(({ call }) => call?.start === start)) return [];
        const texts = patternsOf(args[0], file.scopes.get(scope)).filter((text) => !isComputed(text));
        const resolved = (text: string): string =>
          name === 'require_relative' ? posix.resolve(posix.dirname(file.path), text) : text;
        return texts.map((text) => ({ file, target: resolved(text) }));
      }),
    );
}
