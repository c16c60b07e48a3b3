import type { ReferenceFact } from '../../facts/file-facts.ts';
import type { Namespace } from '../graph/namespace.ts';
import { contextOf, nestingOf } from '../inference/contexts.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Site } from '../scopes/scope.ts';
import { isOnSelf, type CallSite } from './calls.ts';

function filesOf({ subject }: Namespace): Set<ProjectFile> {
  return new Set(subject.definitions.filter(({ by }) => by !== 'folder').map(({ scope }) => scope.file));
}

/** The calls on `self` that the namespace's own methods make. */
export function* selfCallsOf(namespace: Namespace): Iterable<CallSite> {
  for (const file of filesOf(namespace)) {
    for (const call of file.uses().calls) {
      const scope = isOnSelf(call) ? file.scopes.get(call.scope) : undefined;
      // A block whose `self` is unknown most likely keeps its method's.
      if (scope && (contextOf(scope).self ?? contextOf(scope.frame).self)?.type === namespace)
        yield { scope, at: call };
    }
  }
}

/** The constants named in the namespace's own bodies. */
export function* referencesOf(namespace: Namespace): Iterable<Site & { readonly at: ReferenceFact }> {
  for (const file of filesOf(namespace)) {
    for (const reference of file.uses().references) {
      const scope = file.scopes.get(reference.scope);
      if (nestingOf(scope)[0] === namespace) yield { scope, at: reference };
    }
  }
}
