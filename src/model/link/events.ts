import { literalText } from '../../facts/value.ts';
import { CLASSES_BY_EVENT, EVENT_CALL } from '../../libraries/events.ts';
import type { Namespace } from '../graph/namespace.ts';
import { namespaceAt } from '../inference/paths.ts';
import { moduleNamedBy } from '../inference/receivers.ts';
import { likely } from '../lookup/answer.ts';
import { programOf, projectOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope, Site } from '../scopes/scope.ts';

export interface Announcement {
  readonly namespace: Namespace;
  readonly site: Site;
}

/** The classes that announce the event, for a block that stands in `scope`. */
export function announcersOf(event: string, scope: Scope, written: readonly Announcement[] = []): Namespace[] {
  const project = projectOf(scope.file);
  const program = programOf(scope.table.runBy);

  const seen = written.filter(({ site }) => program.seesSite(site));
  if (seen.length > 0) return seen.map(({ namespace }) => namespace);
  return (CLASSES_BY_EVENT.get(event) ?? []).map((name) => {
    const indexed = likely(namespaceAt(`::${name}`, { scope, at: { start: 0, end: 0 } }));
    return indexed ?? project.graph.placeholder(name);
  });
}

export function gatherAnnouncements(files: readonly ProjectFile[], byEvent: Map<string, Announcement[]>): void {
  for (const file of files) {
    for (const call of file.outline.statements) {
      if (call.is !== 'call' || call.name !== EVENT_CALL) continue;
      const [event, base] = [literalText(call.args[0]), call.args[1]];
      const site = file.siteOf(call);
      const namespace = base && !site.scope.hook ? moduleNamedBy(base, site.scope) : undefined;
      if (event !== undefined && namespace) byEvent.set(event, [...(byEvent.get(event) ?? []), { namespace, site }]);
    }
  }
}
