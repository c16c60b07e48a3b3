import type { Outline, Statement } from '../../facts/file-facts.ts';
import { TOP_SCOPE, type ScopeFact } from '../../facts/scope-fact.ts';
import { isInVocabulary } from '../../libraries/vocabulary.ts';
import { HOOK_METHODS } from '../../libraries/ruby/reflection.ts';
import { isBareVisibility, isBody } from '../link/relink.ts';

const ACCESSORS = new Set(['attr_reader', 'attr_writer', 'attr_accessor']);

/** The statements of an outline that can come or go by themselves, going by their shape. */
export class LooseStatements {
  private readonly parents: ReadonlySet<number>;
  private readonly scopes = new Map<number, ScopeFact>();

  /** `isAsked` says whether linking looked for a method of this name. */
  constructor(
    private readonly outline: Outline,
    private readonly isAsked: (method: string) => boolean,
  ) {
    const facts = [...outline.statements, ...outline.scopes].filter((fact) => fact.is !== 'top');
    this.parents = new Set(facts.map(({ scope }) => scope));
    for (const fact of facts) if ('id' in fact) this.scopes.set(fact.id, fact);
  }

  /** Whether it is a `def` that holds no statement, and of which linking read only the head. */
  isPlainMethod(fact: unknown): boolean {
    const statement = fact as Statement;
    return statement.is === 'def' && !this.parents.has(statement.id) && !this.isAsked(statement.name);
  }

  has(statement: Statement | undefined): boolean {
    if (!statement || statement.scope === TOP_SCOPE) return false;
    if (statement.is === 'def') return this.isPlainMethod(statement) && this.isOwnMethod(statement);
    return includedBy(statement) !== undefined && this.isInBodies(statement.scope, false);
  }

  /** The classes and modules that the former outline lacks, with all that they hold, if that is only members. */
  newClassesSince(former: Outline): Set<Statement> {
    const known = new Set(former.statements.filter(isBody).map(({ name }) => name.is === 'constant' && name.path));
    const found = new Set<Statement>();
    const ids = new Set<number>();
    for (const statement of this.outline.statements) {
      const name = isBody(statement) && statement.name.is === 'constant' ? statement.name.path : undefined;
      const isNew = name !== undefined && !name.includes('::') && !known.has(name);
      if (isNew && isBody(statement) && this.isInBodies(statement.scope, false)) ids.add(statement.id);
      else if (!ids.has(statement.scope) || !this.isMember(statement)) continue;
      found.add(statement);
    }
    return found;
  }

  /** Nothing has looked into a new class, so its methods may have any name that means nothing to a library. */
  private isMember(statement: Statement): boolean {
    const isFree = (name: string): boolean => !isInVocabulary(name) && !HOOK_METHODS.has(name);
    if (statement.is === 'def')
      return !this.parents.has(statement.id) && this.isOwnMethod(statement) && isFree(statement.name);
    if (statement.is !== 'call' || statement.receiver || statement.block || statement.via) return false;
    const isAccessor =
      ACCESSORS.has(statement.name) && statement.args.every((value) => value.is === 'symbol' && isFree(value.text));
    return isAccessor || isBareVisibility(statement) || includedBy(statement) !== undefined;
  }

  private isOwnMethod({ scope, receiver }: Statement & { is: 'def' }): boolean {
    return this.isInBodies(scope, true) && (receiver?.is ?? 'self') === 'self';
  }

  private isInBodies(id: number, allowsSingleton: boolean): boolean {
    const fact = this.scopes.get(id);
    if (!fact || fact.is === 'top') return true;
    const isSingleton = fact.is === 'singleton' && fact.of.is === 'self';
    const isAllowed = fact.is === 'class' || fact.is === 'module' || (isSingleton && allowsSingleton);
    return isAllowed && this.isInBodies(fact.scope, allowsSingleton);
  }
}

/** What tells a loose statement from the others of its outline. */
export function labelOf(statement: Statement | undefined): string | undefined {
  if (statement?.is === 'def') return statement.name;
  const module = statement && includedBy(statement);
  return module && `include ${module}`;
}

function includedBy(statement: Statement): string | undefined {
  if (statement.is !== 'call' || statement.name !== 'include' || statement.args.length !== 1) return undefined;
  const [module] = statement.args;
  return module?.is === 'constant' && !statement.receiver && !statement.block && !statement.via
    ? module.path
    : undefined;
}
