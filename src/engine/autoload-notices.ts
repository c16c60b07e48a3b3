import type { Notice } from '../api.ts';
import { relativePath } from '../relative-path.ts';
import { isWithin, optional } from '../workspace/disk/paths.ts';
import type { OpenedProject } from './open-project.ts';
import { SourceLines } from './source-lines.ts';

/** One line for each reason why autoloaded files cannot be checked against their paths. */
export function autoloadNotices({ workspace, project }: OpenedProject): Notice[] {
  const { unchecked } = project.autoloaded;
  const firstOfEachReason = unchecked.filter((it) => it === unchecked.find(({ reason }) => reason === it.reason));
  return firstOfEachReason.map(({ path, offset, reason, remedy }) => {
    const files = unchecked.filter((it) => it.reason === reason).reduce((sum, it) => sum + it.files, 0);
    const line = optional(() => new SourceLines(workspace.read(path).text).lineOf(offset));
    const shownPath = isWithin(project.codebase.root, path) ? relativePath(project.codebase.root, path) : path;
    const place = line === undefined ? shownPath : `${shownPath}:${line}`;
    const subject = files === 1 ? '1 autoloaded file is' : `${files} autoloaded files are`;
    const paths = files === 1 ? 'its path' : 'their paths';
    const message = `${subject} not fully checked against ${paths}: ${reason} (${place}).`;
    return { kind: 'autoloader-not-followed', message, remedy };
  });
}
