import { OPEN_RECORD_CLASSES } from '../../../libraries/conventions.ts';
import type { MethodEntry, Namespace } from '../../graph/namespace.ts';
import { chainOf, descendsFrom } from '../../lookup/ancestors.ts';
import { certain, likely } from '../../lookup/answer.ts';
import { descendantsOf, linkedHeirsOf } from '../../lookup/descendants.ts';
import { memoized } from '../../lookup/memo.ts';
import { likelyMethodOn, lookupMethod, lookupMethodIn, type Method } from '../../lookup/methods.ts';
import { kindOf } from '../../lookup/origins.ts';
import { isCore } from '../../lookup/presence.ts';
import { documentOf, programOf, projectOf, type Program, type Project } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope } from '../../scopes/scope.ts';
import { doubtAboutAbsence, doubtAboutStrayName } from '../absence/absence.ts';
import { hasUnreadGems, hasUnreadRoot, lineageFor } from '../absence/lineage.ts';
import { isDefinedSomewhere } from '../absence/mentions.ts';
import { projectBodyOf } from '../call-tree.ts';
import { bodyOf, type CallSite } from '../calls.ts';
import { isOnEveryObject } from '../every-object.ts';
import { METHOD_MISSING, RESPOND_TO_MISSING } from '../method-missing.ts';
import { failsInAnotherFile, isStrayName, useOf } from '../undefined-calls/evidence.ts';
import { isOnUnlistedDescendant } from '../unlisted-descendants.ts';
import { sampleNamesFor } from './sample-names.ts';

const HOOKS = [METHOD_MISSING, RESPOND_TO_MISSING];

/** A `method_missing` or `respond_to_missing?` of the project, and what `self` can be in it. */
export class MissingHook {
  private readonly program: Program;
  /** The owner, if it is a class, with its subclasses and includers; none when they are not all known. */
  private readonly family: readonly Namespace[];
  private knownTypes: readonly Namespace[] | undefined;

  constructor(
    readonly entry: MethodEntry,
    readonly body: Scope,
  ) {
    const program = programOf(entry.scope.table.runBy);
    this.program = program;
    this.family = familyOf(entry.owner, program);
  }

  /** Those of the family that do not override the hook; the owner alone when they are not known. */
  get types(): readonly Namespace[] {
    const { entry, program } = this;
    const vantage = { program, ignoresDoubts: true, ignoresGaps: true };
    const hasIt = (type: Namespace): boolean => likely(lookupMethod(type, entry.name, vantage))?.entry === entry;
    return (this.knownTypes ??= this.candidates.filter(hasIt));
  }

  private get candidates(): readonly Namespace[] {
    return this.family.length > 0 ? this.family : [this.entry.owner];
  }

  /** The method that the name finds, whatever `self` is. */
  methodFor(name: string): Method | undefined {
    const { program } = this;
    const [method, ...others] = this.types.map((type) => certain(lookupMethod(type, name, { program })));
    return others.every((other) => other?.owner === method?.owner) ? method : undefined;
  }

  /** The same for one class that `self` may be, unless unread code stands in the way. */
  likelyMethodFor(name: string): Method | undefined {
    const [type] = this.types;
    return type && likelyMethodOn(type, name, this.program);
  }

  /** Whether no ancestor, subclass or includer defines the name. */
  lacks(name: string): boolean {
    const { program, family } = this;
    const { project } = program;
    if (family.length === 0) return false;
    // A core class has more descendants than can be listed.
    if (family.some((type) => isCore(type, project)) && project.graph.methodsNamed.has(name)) return false;
    const isAbsent = family.every((type) => {
      return (
        lookupMethod(type, name, { program }).is === 'absent' ||
        (!hasUnreadRoot(program) && !doubtAboutAbsence(name, lineageFor(type, this.body.file)))
      );
    });
    if (!isAbsent || isOnUnlistedDescendant(name, family, project)) return false;
    // An unread gem may put a name on every object, as gettext does `_`.
    return !hasUnreadGems(project) || this.isBasicObject || !failsInAnotherFile(name, this.body.file);
  }

  /** Whether the call's name is a slip that occurs nowhere else, which even an unknown includer is taken to lack. */
  isStray({ at, scope }: CallSite): boolean {
    const { project } = this.program;
    if (
      isDefinedSomewhere(at.name, project) ||
      this.types.some((type) => doubtAboutStrayName(at.name, lineageFor(type, scope.file)))
    )
      return false;
    return this.types.some((type) => isStrayName(useOf(at, scope), type));
  }

  /** The method of that name on the class of `self`, or on its instances. */
  methodOnOtherSide(name: string): Method | undefined {
    const { owner } = this.entry;
    const other = owner.form === 'singleton' ? owner.subject : owner.singleton;
    const method = likely(lookupMethod(other, name, { program: this.program }));
    return method?.entry && method;
  }

  /** Whether its `super` goes to Ruby's own hook. */
  get isOnlyOne(): boolean {
    const { entry, program } = this;
    return this.types.every((type) => {
      const others = chainOf(type, program).filter(({ namespace }) => namespace !== entry.owner);
      const next = certain(lookupMethodIn(others, entry.name, { program }));
      return next?.owner.name === 'Kernel' && !next.entry;
    });
  }

  get isBasicObject(): boolean {
    return this.types.every((type) => !descendsFrom(type, 'Object', this.program));
  }

  /** Whether a subclass or an includer has a hook of its own that singles the name out. */
  isAnsweredBelow(name: string): boolean {
    return this.family.some((type) => {
      const body = bodyOf(likely(lookupMethod(type, this.entry.name, { program: this.program }))?.entry);
      return !!body && body !== this.body && sampleNamesFor(body).includes(name);
    });
  }

  /** Whether `self` may have a singleton method for a field of any name. */
  get hasFields(): boolean {
    return this.family.some((type) => OPEN_RECORD_CLASSES.some((name) => descendsFrom(type, name, this.program)));
  }

  /** The methods that indexed code gives to `self`. */
  methods(): MethodEntry[] {
    const ancestors = new Set(this.types.flatMap((type) => chainOf(type, this.program).map((link) => link.namespace)));
    return [...ancestors].flatMap(({ methods }) => [...methods.values()].flat());
  }

  /** Whether `self` may have one of these among its ancestors. */
  mayDescendFrom(ancestors: ReadonlySet<Namespace>): boolean {
    const descends = (type: Namespace): boolean =>
      chainOf(type, this.program).some(({ namespace }) => ancestors.has(namespace));
    return this.candidates.some(descends) && this.types.some(descends);
  }
}

/** The hooks that may run code of the file, as their own body or as a helper. Told from the outlines alone. */
export function hooksRunning(file: ProjectFile): readonly MissingHook[] {
  const project = projectOf(file);
  const { methods, hookMethods } = documentOf(file);
  const written = [...methods, ...hookMethods].filter((entry) => bodyOf(entry)?.file === file);
  const owners = new Set(written.map(({ owner }) => owner));
  const related = [...owners].map((owner) => hookOwnersAround(owner, project));
  const hookOwners = related.includes(undefined) ? undefined : new Set(related.flatMap((each) => [...each!]));
  const isRelated = ({ owner, scope }: MethodEntry): boolean =>
    !hookOwners || hookOwners.has(owner) || scope.file === file;
  return project
    .once(ownHookEntries)
    .filter(isRelated)
    .flatMap((entry) => hookOf(entry, project) ?? [])
    .filter((hook) => hook.mayDescendFrom(owners));
}

function ownHookEntries({ graph }: Project): MethodEntry[] {
  return HOOKS.flatMap((name) => graph.methodsNamed.get(name) ?? []).filter(
    ({ scope }) => scope.file.gem === undefined,
  );
}

/** The owners of the hooks that some object with this ancestor may have. Undefined for any. */
const hookOwnersAround = memoized((ancestor: Namespace, project) => {
  const types = linkedHeirsOf(ancestor, project);
  const ancestors = types?.flatMap((type) => chainOf(type, project.programs.everything).map((link) => link.namespace));
  return ancestors && new Set(ancestors.filter(({ methods }) => HOOKS.some((name) => methods.has(name))));
});

const hookOf = memoized((entry: MethodEntry) => {
  const body = projectBodyOf(entry);
  return body && new MissingHook(entry, body);
});

function familyOf(owner: Namespace, program: Program): Namespace[] {
  const { project } = program;
  if (isOnEveryObject(owner, program)) return [project.graph.object];
  const isClass = kindOf(owner, program) === 'class';
  if (isClass && isCore(owner, project)) return [owner];
  const descendants = descendantsOf(owner, program);
  if (!descendants) return [];
  if (isClass) return [owner, ...descendants];
  return owner.isPassedOn ? [] : descendants;
}
