import type { Visibility } from '../../../libraries/description/library.ts';
import type { ConstantEntry, Definition, Kind, MethodEntry, Namespace } from '../../graph/namespace.ts';
import { slotOf } from '../../lookup/methods.ts';
import { isInOwnFile } from '../../lookup/own-files.ts';
import { documentOf, programOf, projectOf } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Site } from '../../scopes/scope.ts';
import { causeOf } from '../../scopes/site.ts';
import { ancestryOf, type Ancestry } from './ancestry.ts';

/** A name that some files define. */
export interface DefinedSymbol {
  /** In full: `A::B`, `A::B#m` or `A::B.m`. */
  readonly name: string;
  readonly kind: Kind | 'constant' | 'method';
  /** The class or module that holds it. */
  readonly holder: Namespace;
  /** Its main definition among the files, then the others. */
  readonly sites: readonly [Site, ...Site[]];
  readonly ancestry?: Ancestry;
  readonly visibility?: Visibility;
}

export interface SymbolFilter {
  readonly withMethods: boolean;
  /** Keeps the classes and modules that have this ancestor, and their methods. */
  readonly inherits: Namespace | undefined;
}

/** One symbol for each name, in the order of the files and of their text. */
export function symbolsIn(files: readonly ProjectFile[], { withMethods, inherits }: SymbolFilter): DefinedSymbol[] {
  const definitions = files
    .flatMap((file) => documentOf(file).definitions)
    .filter(({ namespace }) => isNameable(namespace));
  const constants = files
    .flatMap((file) => documentOf(file).constants)
    .filter(({ is, owner }) => is === 'value' && isNameable(owner));
  const methods = (withMethods ? files : [])
    .flatMap((file) => documentOf(file).methods)
    .filter(({ is, owner }) => is === 'defined' && isNameable(owner));
  const isHeir = (namespace: Namespace, { scope }: Site): boolean => {
    if (!inherits || namespace === inherits) return !inherits;
    return ancestryOf(namespace, programOf(scope.file)).ancestors.some((each) => each.namespace === inherits);
  };
  const symbols = [
    ...groupedBy(definitions, ({ namespace }) => namespace.name)
      .map((group) => group.sort((a, b) => rankOf(b) - rankOf(a)))
      .filter(([main]) => isHeir(main.namespace, causeOf(main)))
      .map(namespaceSymbol),
    ...groupedBy(inherits ? [] : constants, ({ owner, name }) => owner.pathOf(name)).map(constantSymbol),
    ...groupedBy(methods, ({ owner, name }) => owner.label(name))
      .filter(([first]) => isHeir(first.owner.subject, causeOf(first)))
      .map(methodSymbol),
  ];
  const ranks = new Map(files.map((file, rank) => [file, rank]));
  const fileRank = ({ scope }: Site): number => ranks.get(scope.file)!;
  return symbols.sort(({ sites: [a] }, { sites: [b] }) => fileRank(a) - fileRank(b) || a.at.start - b.at.start);
}

type Group<Item> = [Item, ...Item[]];

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Group<Item>[] {
  const groups = new Map<string, Group<Item>>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

function isNameable({ subject }: Namespace): boolean {
  if (subject.form === 'placeholder') return !subject.name.includes(' ');
  return subject.form === 'named' && (!subject.origin || isNameable(subject.origin));
}

function rankOf(definition: Definition): number {
  return definition.hasSuperclass ? 2 : Number(isInOwnFile(definition));
}

/** What a hook defines is placed at the statement that sets the hook off. */
function sitesOf([first, ...others]: Group<Site>): Group<Site> {
  return [causeOf(first), ...others.map(causeOf)];
}

function namespaceSymbol(definitions: Group<Definition>): DefinedSymbol {
  const [{ namespace, kind }] = definitions;
  const sites = sitesOf(definitions);
  const program = programOf(sites[0].scope.file);
  const project = projectOf(sites[0].scope.file);
  const holder = namespace.origin ?? project.graph.object;
  return { name: namespace.name, kind, holder, sites, ancestry: ancestryOf(namespace, program) };
}

function constantSymbol(entries: Group<ConstantEntry>): DefinedSymbol {
  const [{ owner, name }] = entries;
  return { name: owner.pathOf(name), kind: 'constant', holder: owner.subject, sites: sitesOf(entries) };
}

function methodSymbol(entries: Group<MethodEntry>): DefinedSymbol {
  const [{ owner, name }] = entries;
  const sites = sitesOf(entries);
  const visibility = slotOf(owner, name, { program: programOf(sites[0].scope.file) })?.method.visibility;
  return { name: owner.label(name), kind: 'method', holder: owner.subject, sites, visibility };
}
