import type { Span } from '../../facts/span.ts';
import type { HookBindings, Meanings } from '../graph/document.ts';
import type { Namespace } from '../graph/namespace.ts';
import { documentOf, projectOf, type Project } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';

/** What has been worked out of a file's scopes and calls: first by the linker, then by questions. */
export function meaningsAt({ table: { runBy } }: Scope): Meanings {
  const project = projectOf(runBy);
  const byFile = inferredMeanings(project);
  let meanings = byFile.get(runBy);
  if (!meanings) {
    const { contexts, nestings, results } = project.graph.documentOf(runBy).meanings;
    byFile.set(runBy, (meanings = { contexts: new Map(contexts), nestings: new Map(nestings), results: [...results] }));
  }
  return meanings;
}

export function inferredMeanings(project: Project): Map<ProjectFile, Meanings> {
  return project.once(newCache);
}

/** The class, module or object that the call makes: the same one each time that it is asked for. */
export function madeBy({ start, end }: Span, scope: Scope, make?: () => Namespace): Namespace | undefined {
  const { table } = scope;
  const { results } = meaningsAt(scope);
  const known = results.findLast((each) => each.end === end && each.start === start && each.table === table);
  if (known || !make) return known?.namespace;
  results.push({ start, end, table, namespace: make() });
  return results.at(-1)!.namespace;
}

/** `self` and the first parameter in a run of a hook, if the scope is that hook. */
export function hookBindingsOf({ table, fact }: Scope): HookBindings | undefined {
  return table.replay?.hook.fact === fact ? documentOf(table.runBy).replays.get(table) : undefined;
}

function newCache(): Map<ProjectFile, Meanings> {
  return new Map();
}
