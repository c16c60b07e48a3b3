import { documentOf, isForeign, type Project } from '../../model/index.ts';
import type { RemovedNames } from '../../rule.ts';
import type { OpenedProject } from '../open-project.ts';
import type { FormerVersion } from './former-version.ts';

/** With another lock, a gem may have taken over what the project gave up. */
export async function namesRemovedBetween(
  versions: readonly FormerVersion[],
  now: OpenedProject,
): Promise<RemovedNames> {
  const removed = { constants: new Set<string>(), methods: new Set<string>() };
  for (const version of versions.filter(({ hasSameLock }) => hasSameLock)) {
    const paths = [...version.contents.keys()];
    const [before, after] = [namesIn((await version.open()).project, paths), namesIn(now.project, paths)];
    for (const kind of ['constants', 'methods'] as const) {
      for (const name of before[kind]) if (!after[kind].has(name)) removed[kind].add(name);
    }
  }
  return removed;
}

/** What the files define. To reopen a gem's class is not to define it. */
function namesIn(project: Project, paths: readonly string[]): RemovedNames {
  const files = paths.flatMap((path) => project.codebase.fileAt(path) ?? []).map(documentOf);
  const namespaces = files.flatMap(({ definitions }) => definitions.map(({ namespace }) => namespace));
  const values = files.flatMap(({ constants }) => constants).filter(({ is }) => is === 'value');
  const methods = files.flatMap((file) => file.methods).filter(({ is }) => is === 'defined');
  return {
    constants: new Set([
      ...namespaces
        .filter((it) => it.form === 'named' && !it.builtin && !isForeign(it, project))
        .map(({ name }) => name),
      ...values.map(({ owner, name }) => owner.pathOf(name)),
    ]),
    methods: new Set(methods.map(({ owner, name }) => owner.label(name))),
  };
}
