import type { CallFact } from '../../src/facts/file-facts.ts';
import { withoutLocals, type Value } from '../../src/facts/value.ts';
import type { Namespace, Project } from '../../src/model/index.ts';

/** Where indexed code defines a name, in any program. */
interface Sides {
  /** In a class or module, for its instances. */
  readonly hasInstanceMethod: boolean;
  /** In a singleton class, or a module that extends something. */
  readonly hasSingletonMethod: boolean;
}

const NOWHERE: Sides = { hasInstanceMethod: false, hasSingletonMethod: false };
const NEVER_MODULES = new Set<Value['is']>(['literal', 'template', 'symbol', 'string', 'regexp', 'list', 'hash']);

export function sideIndexOf(project: Project): SideIndex {
  return project.once(createIndex);
}

function createIndex(project: Project): SideIndex {
  return new SideIndex(project);
}

/** Rules out most calls as being on the wrong side, from their names and spelling and without a lookup. */
export class SideIndex {
  private readonly byName = new Map<string, Sides>();
  private readonly extensions = new Map<Namespace, boolean>();

  constructor(private readonly project: Project) {}

  mayBeWrong({ name, receiver }: CallFact): boolean {
    const { hasInstanceMethod, hasSingletonMethod } = this.sidesOf(name);
    return hasSingletonMethod || (hasInstanceMethod && !(receiver && isInstance(withoutLocals(receiver))));
  }

  mayBeWrongOn(type: Namespace, { name }: CallFact): boolean {
    return type.form === 'singleton' || this.sidesOf(name).hasSingletonMethod;
  }

  private sidesOf(name: string): Sides {
    let sides = this.byName.get(name);
    if (sides) return sides;
    const entries = name === 'super' ? undefined : this.project.graph.methodsNamed.get(name);
    if (!entries) return NOWHERE;
    sides = {
      hasInstanceMethod: entries.some(({ owner }) => owner.form !== 'singleton'),
      hasSingletonMethod: entries.some(({ owner }) => this.isOnSingletonSide(owner)),
    };
    this.byName.set(name, sides);
    return sides;
  }

  private isOnSingletonSide(owner: Namespace): boolean {
    if (owner.form === 'singleton' || owner.mixedInto.length === 0) return owner.form === 'singleton';
    if (!this.extensions.has(owner)) {
      // Set first, since modules may include each other.
      this.extensions.set(owner, false);
      this.extensions.set(
        owner,
        owner.mixedInto.some(({ target }) => this.isOnSingletonSide(target)),
      );
    }
    return this.extensions.get(owner)!;
  }
}

function isInstance(value: Value): boolean {
  return NEVER_MODULES.has(value.is) || (value.is === 'call' && value.name === 'new' && value.block === undefined);
}
