import type { Definition, Namespace } from '../graph/namespace.ts';
import { memoized } from '../lookup/memo.ts';
import { isInOwnFile } from '../lookup/own-files.ts';
import { projectOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';

const MAX_ALIKE = 32;
const MAX_IN_ALL = 8 * MAX_ALIKE;

interface Sample {
  readonly overall: readonly Definition[];
  readonly byFile: ReadonlyMap<ProjectFile, readonly Definition[]>;
}

/** Picks the definitions to compare a statement with. Of thousands that agree in a trait, a few stand for the rest. */
export class Contenders {
  private readonly knownSampleOf = memoized((namespace: Namespace) => this.sampleOf(namespace));

  constructor(private readonly traitOf: (definition: Definition) => unknown) {}

  of(definition: Definition): Definition[] {
    const { namespace, scope } = definition;
    const isOther = (other: Definition): boolean => other !== definition && other.by !== 'folder';
    if (namespace.definitions.length <= MAX_ALIKE) return namespace.definitions.filter(isOther);
    const { file } = scope;
    const sample = this.knownSampleOf(namespace, projectOf(file));
    const neighbours = [...file.loads.map(({ to }) => to), ...file.loadedBy.map(({ from }) => from)];
    const near = [...new Set([file, ...neighbours.slice(0, MAX_ALIKE)])].flatMap(
      (each) => sample.byFile.get(each) ?? [],
    );
    return [...sample.overall, ...near].filter(isOther);
  }

  private sampleOf({ definitions }: Namespace): Sample {
    const overall: Definition[] = [];
    const byFile = new Map<ProjectFile, Definition[]>();
    const counts = new Map<unknown, number>();
    // The files nearest the root tend to load first.
    const depthOf = ({ scope }: Definition): number => scope.file.path.split('/').length;
    const ranked = definitions.map((definition) => ({ definition, depth: depthOf(definition) }));
    for (const { definition } of ranked.sort((a, b) => a.depth - b.depth)) {
      const trait = this.traitOf(definition);
      const count = counts.get(trait) ?? 0;
      counts.set(trait, count + 1);
      const isTelling = count < MAX_ALIKE || definition.by === 'call' || isInOwnFile(definition);
      const local = byFile.get(definition.scope.file) ?? [];
      if (isTelling && overall.length < MAX_IN_ALL) overall.push(definition);
      else if (local.length < MAX_ALIKE) byFile.set(definition.scope.file, [...local, definition]);
    }
    return { overall, byFile };
  }
}
