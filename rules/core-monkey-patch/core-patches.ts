import {
  bodyOf,
  chainOf,
  isCall,
  isCore,
  isTopLevelMethod,
  programOf,
  projectOf,
  receiverOfCall,
  targetOfMethod,
  type MethodEntry,
  type Namespace,
} from '../../src/model/index.ts';

/**
 * Whether a `def` or a `define_method` puts the method in a core class itself, and not in an instance or a descendant.
 */
export function isCorePatch(entry: MethodEntry): boolean {
  const { owner, aliasOf, at, scope } = entry;
  const fact = isCore(owner, projectOf(scope.file)) && aliasOf === undefined ? bodyOf(entry)?.fact : undefined;
  if (!fact || isTopLevelMethod(entry)) return false;
  if (fact.is === 'def') return fact === at && !!targetOfMethod(fact, scope)?.isExact;
  const receiver = isCall(at) ? receiverOfCall(at, scope) : undefined;
  return !!receiver?.isExact && receiver.type.form === 'singleton';
}

/** The class or module whose core method the entry replaces, in every target version of Ruby. */
export function replacedOwnerOf({ owner, name, scope }: MethodEntry): Namespace | undefined {
  const program = programOf(scope.table.runBy);
  const project = projectOf(scope.table.runBy);
  for (const { namespace } of chainOf(owner, program)) {
    const builtin = namespace.builtinSide?.methods.get(name);
    if (!builtin?.core) continue;
    const isInEveryVersion = (project.dependencies.targetVersions & ~builtin.core) === 0;
    return isInEveryVersion && builtin.visibility !== 'undefined' ? namespace : undefined;
  }
  return undefined;
}
