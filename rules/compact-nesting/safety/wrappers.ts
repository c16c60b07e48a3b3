import type { NamespaceFact } from '../../../src/facts/scope-fact.ts';
import {
  kindOf,
  likely,
  lookupConstant,
  lookupMember,
  namespaceHeldBy,
  nestingOf,
  openedBy,
  outerSegmentsOf,
  ownConstant,
  programOf,
  projectOf,
  spelledInFull,
  type Constant,
  type Kind,
  type Namespace,
  type Program,
  type ProjectFile,
  type Site,
} from '../../../src/model/index.ts';
import { riskOfCreating } from './existence.ts';

export interface Wrapper {
  readonly name: string;
  readonly kind: Kind;
  readonly namespace: Namespace;
}

export interface Obstacle {
  readonly obstacle: string;
}

/** A path finds a segment anywhere that lookup goes; `module A` only in the namespace that it stands in. */
export function wrappersOf(fact: NamespaceFact, file: ProjectFile): Wrapper[] | Obstacle {
  const site = file.siteOf(fact);
  const { object } = projectOf(file).graph;
  const opened = openedBy(file.scopes.get(fact.id));
  const isAbsolute = fact.name.is === 'constant' && fact.name.path.startsWith('::');
  const nesting = isAbsolute ? [] : nestingOf(site.scope);
  if (!opened || nesting[0]?.form === 'placeholder') return { obstacle: 'the scope around it is not known' };
  const wrappers: Wrapper[] = [];
  let owner = nesting[0] ?? object;
  for (const name of outerSegmentsOf(fact)) {
    const wrapper = wrapperFor(name, owner, wrappers.length === 0 && !isAbsolute ? nesting : undefined, site);
    if ('obstacle' in wrapper) return wrapper;
    wrappers.push(wrapper);
    owner = wrapper.namespace;
  }
  const own = ownConstant(owner, opened.lastName, { program: programOf(file) });
  return own && isPrivateAt(own, site) ? privateObstacle(own) : wrappers;
}

/** `nesting` is given for a bare first segment. */
function wrapperFor(
  name: string,
  owner: Namespace,
  nesting: readonly Namespace[] | undefined,
  site: Site,
): Wrapper | Obstacle {
  const program = programOf(site.scope.file);
  const path = owner.pathOf(name);
  const constant = ownConstant(owner, name, { program });
  if (!constant) return { obstacle: whyNotOwn(name, owner, nesting, program) };
  const namespace = namespaceHeldBy(constant, program);
  if (namespace && namespace.name !== path) return { obstacle: `${path} is an alias of ${namespace.name}` };
  const kind = namespace && !isOnlyExpected(constant, namespace) ? kindOf(namespace, program) : undefined;
  if (!namespace || !kind) return { obstacle: unknownKind(path) };
  if (!nesting && isPrivateAt(constant, site)) return privateObstacle(constant);
  const risk = riskOfCreating(constant, namespace, nesting, site);
  if (risk !== undefined) return { obstacle: `\`${kind} ${name}\` could create ${path}, ${risk}` };
  return { name, kind, namespace };
}

function whyNotOwn(
  name: string,
  owner: Namespace,
  nesting: readonly Namespace[] | undefined,
  program: Program,
): string {
  const vantage = { program };
  const meant = likely(nesting ? lookupConstant(name, nesting, vantage) : lookupMember(owner, name, vantage));
  const path = owner.pathOf(name);
  if (!meant) return unknownKind(path);
  if (meant.owner === owner) return `a wrapper could create ${path}, as nothing shows that it is loaded first`;
  const isFurtherOut = nesting && (nesting.includes(meant.owner) || meant.owner === program.project.graph.object);
  return `\`${name}\` is ${isFurtherOut ? 'found further out' : 'inherited'}, as ${spelledInFull(meant)}, and a wrapper would create ${path}`;
}

/** A folder is a module only if it has no file of its own, which here defines it in a way that cannot be read. */
function isOnlyExpected({ entries }: Constant, { definitions }: Namespace): boolean {
  return entries.some(({ is }) => is === 'autoload') && definitions.every(({ by }) => by === 'folder');
}

/**
 * A path cannot reach a private constant, and a wrapper can. One that only this statement defines is made private
 * later.
 */
function isPrivateAt({ entries, isPrivate }: Constant, { at }: Site): boolean {
  const written = entries.filter(({ is }) => is !== 'autoload');
  return isPrivate !== false && (written.length !== 1 || written[0]!.at !== at);
}

function privateObstacle({ owner, name }: Constant): Obstacle {
  return { obstacle: `${owner.pathOf(name)} is a private constant, which only the nested form can reach` };
}

function unknownKind(path: string): string {
  return `it is not known whether ${path} is a class or a module`;
}
