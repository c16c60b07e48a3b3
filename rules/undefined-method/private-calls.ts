import {
  certain,
  doubtFromFallbacks,
  hasOnlyPrivate,
  isOnSelf,
  isUniversal,
  likelyMethodOn,
  likelyModuleAt,
  lineageOf,
  lookupMethod,
  mayCallPrivate,
  momentOf,
  Namespace,
  programOf,
  receiverOfCall,
  undescribedCallsOf,
  type CallSite,
  type Method,
  type ProjectFile,
  type UndescribedCall,
} from '../../src/model/index.ts';

/** A call with a receiver, of a method that is private on it. */
export interface PrivateCall extends CallSite {
  readonly method: Method;
}

export function privateCallsIn(file: ProjectFile): PrivateCall[] {
  const program = programOf(file);
  const { project } = program;
  return file.uses().calls.flatMap((at) => {
    if (mayCallPrivate(at) || (isOnSelf(at) && !at.via)) return [];
    const scope = file.scopes.get(at.scope);
    const seemsPrivateOn = (type: Namespace): boolean =>
      likelyMethodOn(type, at.name, program)?.visibility === 'private';
    const named = likelyModuleAt(at.receiver, scope);
    if (!project.graph.methodsNamed.has(at.name) || (named && !seemsPrivateOn(named.singleton))) return [];
    const vantage = { program, moment: momentOf({ scope, at }) };
    const receiver = receiverOfCall(at, scope);
    const mayBePrivate = receiver?.isExact && seemsPrivateOn(receiver.type);
    const method = mayBePrivate ? certain(lookupMethod(receiver.type, at.name, vantage)) : undefined;
    if (!receiver || !method?.entry || isUniversal(method.owner, project)) return [];
    if (!hasOnlyPrivate(receiver.type, method, vantage)) return [];
    const lineage = lineageOf(receiver.type, project);
    // `wrong-receiver` reports a module function. Elsewhere, any program may make the method public.
    const mayBePublic = project.graph.methodsNamed.get(at.name)!.some(({ owner, is, visibility, isModuleFunction }) => {
      const isHere = lineage.ancestors.includes(owner);
      return (
        (isHere && isModuleFunction) ||
        (is === 'visibility' && visibility !== 'private' && (isHere || owner.form === 'proxy'))
      );
    });
    const publishes = ({ target }: UndescribedCall): boolean => {
      return !!target?.entry && target.entry.scope.file.callsOf('public').some(({ args }) => args.length > 0);
    };
    return mayBePublic || undescribedCallsOf(lineage).some(publishes) || doubtFromFallbacks(at.name, lineage)
      ? []
      : [{ scope, at, method }];
  });
}
