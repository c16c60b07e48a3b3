import { isView } from '../../libraries/views.ts';
import { outlineOf } from '../../workspace/outline-of.ts';
import { optional } from '../../workspace/disk/paths.ts';
import type { OpenedProject } from '../open-project.ts';
import { ChangedNames } from './changed-names.ts';
import { declarationsOf } from './declarations.ts';
import type { ProjectTexts } from './dependent-files.ts';
import type { FormerVersion } from './former-version.ts';

/** Compares the outline of each changed file with those that it had. */
export async function changedNames(versions: readonly FormerVersion[], now: OpenedProject): Promise<ChangedNames> {
  const { workspace, project } = now;
  const names = new ChangedNames(workspace.targets);
  for (const [path, content] of versions.flatMap(({ contents }) => [...contents])) {
    if (isView({ path })) continue;
    const before = content && (await outlineOf(path, content));
    const after = project.codebase.fileAt(path)?.outline;
    names.addEdit(path, before && declarationsOf(before), after && declarationsOf(after));
  }
  return names;
}

/** The files that may be reported on, each read when it is first searched. */
export function projectTexts({ workspace, project }: OpenedProject): ProjectTexts {
  const texts = new Map<string, string>();
  return {
    paths: workspace.targets,
    textOf(path) {
      if (!texts.has(path)) texts.set(path, optional(() => workspace.read(path).text) ?? '');
      return texts.get(path)!;
    },
    declarationsOf: (path) => declarationsOf(project.codebase.fileAt(path)!.outline),
  };
}
