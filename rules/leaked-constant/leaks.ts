import type { AssignmentFact } from '../../src/facts/file-facts.ts';
import type { NamespaceFact } from '../../src/facts/scope-fact.ts';
import type { CallValue } from '../../src/facts/value.ts';
import {
  contextOf,
  factoryOf,
  nestingOf,
  openedBy,
  programOf,
  type Namespace,
  type ProjectFile,
  type Scope,
} from '../../src/model/index.ts';

/** A constant that is defined in a block which looks like a scope. */
export interface Leak {
  readonly fact: NamespaceFact | AssignmentFact;
  readonly name: string;
  /** The call that has the block. */
  readonly call: CallValue;
  /** Undefined for the top level. */
  readonly landsIn: Namespace | undefined;
  /** Whether the block is the body of a class or module, which `self::` then names. */
  readonly hasOwnModule: boolean;
}

export function* leaksIn(file: ProjectFile): Iterable<Leak> {
  for (const fact of file.outline.statements) {
    if (fact.is !== 'class' && fact.is !== 'module' && fact.is !== 'assignment') continue;
    const block = posingBlockAround(file.scopes.get(fact.scope));
    if (block?.fact.is !== 'block' || fact.name.is !== 'constant' || fact.name.path.includes('::')) continue;
    const [landsIn] = nestingOf(block);
    const context = block.block?.context;
    if (context === 'new-module' && !factoryOf(block.fact.call, block.parent!)) continue;
    const landsInReceiver = !!landsIn && context === 'class-eval' && contextOf(block).definee?.namespace === landsIn;
    if (landsInReceiver || (fact.is !== 'assignment' && onlyReopens(fact, file))) continue;
    const hasOwnModule = context === 'class-eval' || context === 'new-module';
    yield { fact, name: fact.name.path, call: block.fact.call, landsIn, hasOwnModule };
  }
}

function posingBlockAround(scope: Scope): Scope | undefined {
  const nearest = scope.closest((each) => each === each.frame || each === each.hook || !!each.block?.posesAsScope);
  return nearest?.block?.posesAsScope ? nearest : undefined;
}

function onlyReopens(fact: NamespaceFact, file: ProjectFile): boolean {
  const opened = openedBy(file.scopes.get(fact.id));
  if (!opened || opened.builtin?.core) return !!opened;
  return opened.definitions.some((each) => programOf(file).seesSite(each) && !posingBlockAround(each.scope));
}
