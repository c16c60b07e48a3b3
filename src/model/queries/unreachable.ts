import type { ReferenceFact } from '../../facts/file-facts.ts';
import type { BlockFact } from '../../facts/scope-fact.ts';
import { certain } from '../answer.ts';
import { contextOf, moduleOf, nestingOf } from '../contexts.ts';
import { chainOf, superclassOf } from '../lookup/ancestors.ts';
import { lookupMember, ownConstant, withConstMissing, type Constant } from '../lookup/constants.ts';
import { lookupAt, lookupPath, namespaceHeldBy, stepsOf, type Step } from '../lookup/paths.ts';
import type { Namespace } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import { moduleNamedBy } from '../receivers.ts';
import type { Scope } from '../scope.ts';
import { momentOf, type Site } from '../site.ts';
import { skippedScopesOf } from './nesting.ts';
import { hasRunBefore } from './order.ts';

export type Obstacle =
  'skipped' | 'block' | 'singleton' | 'extended' | 'basic-object' | 'top-level' | 'hidden' | 'private';

/** A reference that raises `NameError`, and the constant that it plainly means. */
export interface Unreachable {
  readonly obstacle: Obstacle;
  readonly meant: Constant;
  /** The segment that fails, and the namespace in which it is looked for, if it follows a `::`. */
  readonly step: Step;
  /** The whole reference as it would work; undefined when no spelling does. */
  readonly spelling: string | undefined;
}

type Meaning = Pick<Unreachable, 'obstacle' | 'meant'>;

export function unreachableBy(reference: ReferenceFact, file: ProjectFile): Unreachable | undefined {
  const site = file.siteOf(reference);
  const steps = stepsOf(reference.path, nestingOf(site.scope), { program: file.program });
  const hidden = steps.find(({ within, answer }) => within && certain(answer)?.isPrivate);
  if (hidden) return privateAt(hidden, reference, site);
  const step = steps.at(-1)!;
  if (step.answer.is !== 'absent') return undefined;
  const segments = reference.path.replace(/^::/, '').split('::');
  const meaning = step.within ? meaningOfMember(steps, segments, site) : meaningOfName(step.name, site.scope);
  if (!meaning) return undefined;
  const rest = segments.slice(steps.length);
  if (!leadsOn(meaning.meant, rest, file) || (!step.within && mayBeAGems(meaning, site))) return undefined;
  return { ...meaning, step, spelling: spellingOf(meaning.meant, rest, site) };
}

function privateAt(step: Step, { path }: ReferenceFact, site: Site): Unreachable | undefined {
  const { program } = site.scope.file;
  const meant = certain(step.answer)!;
  const markings = meant.owner.constants.get(meant.name)?.filter(({ is }) => is === 'private') ?? [];
  const isHiddenYet = !momentOf(site) || markings.length === 0 || markings.some((each) => hasRunBefore(each, site));
  if (!isHiddenYet || withConstMissing(step.within!, { program }).is !== 'absent') return undefined;
  const bare = path.slice(path.lastIndexOf(`::${meant.name}`) + 2);
  const isInReach = certain(lookupAt(meant.name, site))?.owner === meant.owner;
  return { obstacle: 'private', meant, step, spelling: isInReach ? bare : undefined };
}

function meaningOfName(name: string, scope: Scope): Meaning | undefined {
  const { file } = scope;
  const vantage = { program: file.program };
  const { object } = file.project.namespaces;
  const own = (obstacle: Obstacle, owners: readonly Namespace[]): Meaning | undefined => {
    const meant = owners.map((owner) => ownConstant(owner, name, vantage)).find((each) => each?.isCertain);
    return meant && { obstacle, meant };
  };
  const inherited = (obstacle: Obstacle, owner: Namespace | undefined): Meaning | undefined => {
    return (
      owner &&
      own(
        obstacle,
        chainOf(owner, file.program).map(({ namespace }) => namespace),
      )
    );
  };
  const onObject = ownConstant(object, name, vantage);
  if (onObject) return { obstacle: 'basic-object', meant: onObject };

  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const { fact } = outer;
    const meaning =
      fact.is === 'class' || fact.is === 'module'
        ? own('skipped', skippedScopesOf(fact, file))
        : fact.is === 'block'
          ? receiversOfBlock(fact, outer)
              .map((owner) => inherited('block', owner) ?? own('block', namespacesAround(owner)))
              .find((each) => each !== undefined)
          : undefined;
    if (meaning) return meaning;
  }
  const [innermost] = nestingOf(scope);
  if (innermost?.form === 'singleton') return inherited('singleton', innermost.origin);
  const isOnClassSide = innermost && contextOf(scope).self?.type === innermost.singleton;
  return isOnClassSide ? inherited('extended', innermost.singleton) : undefined;
}

/** The classes whose constants the block's code seems to be among. */
function receiversOfBlock({ call }: BlockFact, scope: Scope): Namespace[] {
  const { context } = scope.block!;
  const { self } = scope.block!.posesAsScope && context !== 'unchanged' ? contextOf(scope) : { self: undefined };
  if (!self || context === 'instance') return [];
  const receiver = self.type.form === 'singleton' ? (moduleOf(self, scope)?.namespace ?? self.type) : self.type;
  if (context === 'example-group') {
    const described = call.args[0] && moduleNamedBy(call.args[0], scope.parent!);
    return described ? [receiver, described] : [receiver];
  }
  const parent = context === 'new-module' ? superclassOf(receiver, scope.file.program) : undefined;
  return parent ? [receiver, parent] : [receiver];
}

function namespacesAround({ origin, form }: Namespace): Namespace[] {
  return origin && form === 'named' ? [origin, ...namespacesAround(origin)] : [];
}

function meaningOfMember(steps: readonly Step[], segments: readonly string[], { scope }: Site): Meaning | undefined {
  const { program, project } = scope.file;
  const first = certain(steps[0]!.answer);
  const path = segments.slice(0, steps.length).join('::');
  const outerScopes = steps[0]!.within ? [] : [...nestingOf(scope), project.namespaces.object];
  for (const outer of outerScopes) {
    const rival = ownConstant(outer, segments[0]!, { program });
    const meant = rival && outer !== first?.owner ? certain(lookupPath(path, [outer], { program })) : undefined;
    if (meant) return { obstacle: 'hidden', meant };
  }
  const onObject =
    steps.length > 1 ? ownConstant(project.namespaces.object, steps.at(-1)!.name, { program }) : undefined;
  return onObject?.isCertain ? { obstacle: 'top-level', meant: onObject } : undefined;
}

function leadsOn(meant: Constant, [next, ...rest]: readonly string[], file: ProjectFile): boolean {
  const owner = next === undefined ? undefined : namespaceHeldBy(meant, file.program);
  if (!owner) return true;
  const answer = lookupMember(owner, next!, { program: file.program });
  return answer.is === 'found' ? leadsOn(answer.result, rest, file) : answer.is === 'unknown';
}

/** With gems out of sight, a name that the project also uses where it can mean nothing of its own is a gem's. */
function mayBeAGems({ obstacle, meant }: Meaning, { scope }: Site): boolean {
  const { project, program } = scope.file;
  const { name } = meant;
  if (!project.dependencies.areUnknown || obstacle === 'basic-object') return false;
  const held = namespaceHeldBy(meant, program);
  if (project.dependencies.areOpen && held && nestingOf(scope).includes(held)) return true;
  return project.files.some((file) => {
    if (!file.outline.rootNames.includes(name)) return false;
    return file.uses().references.some(({ path, scope: id }) => {
      const [first, second] = path.split('::', 2);
      if (first !== name && !(first === '' && second === name)) return false;
      const where = file.scopes.get(id);
      const answer = lookupPath(first === '' ? `::${name}` : name, nestingOf(where), { program: file.program });
      return answer.is === 'absent' && (first === '' || !meaningOfName(name, where));
    });
  });
}

function spellingOf(meant: Constant, rest: readonly string[], site: Site): string | undefined {
  const path = meant.owner.pathOf(meant.name);
  if (meant.isPrivate !== false || /[#\s]/.test(path)) return undefined;
  const vantage = { program: site.scope.file.program };
  const works = (spelling: string): boolean => {
    const steps = stepsOf(spelling, nestingOf(site.scope), vantage);
    const isOpen = steps.every(({ within, answer }) => !within || certain(answer)?.isPrivate !== true);
    return isOpen && certain(steps.at(-1)!.answer)?.owner === meant.owner;
  };
  const spelling = [path, `::${path}`].find(works);
  return spelling && [spelling, ...rest].join('::');
}
