import {
  allFilesUsing,
  certain,
  chainOf,
  hasNoFallback,
  isCore,
  isOnSelf,
  likely,
  lookupMethod,
  namespaceAt,
  ownFilesUsing,
  programOf,
  projectOf,
  receiverOfCall,
  selfCallsOf,
  type Definition,
  type Namespace,
  type Program,
  type Site,
} from '../../src/model/index.ts';

/** A nested class that is named like a core class, with the call that shows that the core class was meant. */
export interface MistakenNamesake extends Evidence {
  readonly core: Namespace;
}

interface Evidence {
  readonly method: string;
  readonly call: Site;
  /** `core`: its method is called on a core value. `self`: it calls a method that only the core class has. */
  readonly on: 'core' | 'self';
}

export function mistakenNamesake(definition: Definition): MistakenNamesake | undefined {
  const { namespace, scope } = definition;
  const program = programOf(scope.file);
  const core = coreNamesakeOf(definition);
  if (!core || isBuiltAsAType(namespace)) return undefined;
  if (isInstantiated(namespace, program)) return undefined;
  const evidence =
    coreMethodOnSelf(namespace, core, program) ??
    coreMethodOnSelf(namespace.singleton, core.singleton, program) ??
    ownMethodOnCore(namespace, core, program) ??
    ownMethodOnCore(namespace.singleton, core.singleton, program);
  return evidence && { ...evidence, core };
}

/** Whoever writes `class Types::String` means a class in `Types`, so only a bare name counts. */
function coreNamesakeOf({ namespace, fact, scope }: Definition): Namespace | undefined {
  const project = projectOf(scope.file);
  const program = programOf(scope.file);
  const { object } = project.graph;
  if (fact?.is !== 'class' || fact.name.is !== 'constant' || namespace.builtin || namespace.origin === object) {
    return undefined;
  }
  const name = object.builtin?.constants.get(fact.name.path)?.module;
  const core = name === undefined ? undefined : project.graph.named(name);
  if (core?.builtin?.kind !== 'class') return undefined;
  return isCore(core, project) || project.dependencies.isRequired(core.builtin, program) ? core : undefined;
}

function isBuiltAsAType({ subclasses, inheritances, methods }: Namespace): boolean {
  return subclasses.length > 0 || inheritances.length > 0 || methods.has('initialize');
}

function isInstantiated(namespace: Namespace, { project }: Program): boolean {
  if ([...selfCallsOf(namespace.singleton)].some(({ at }) => at.name === 'new')) return true;
  const names = namespace.name.split('::');
  return allFilesUsing([namespace.lastName], project).some(
    (file) =>
      names.some((name) => file.mentions(name)) &&
      file.uses().calls.some(({ name, receiver, scope }) => {
        if (name !== 'new' || receiver?.is !== 'constant' || !receiver.path.endsWith(namespace.lastName)) return false;
        return likely(namespaceAt(receiver.path, { scope: file.scopes.get(scope), at: receiver })) === namespace;
      }),
  );
}

function coreMethodOnSelf(own: Namespace, core: Namespace, program: Program): Evidence | undefined {
  const aliases = [...own.methods.values()].flat().map((call) => ({ method: call.aliasOf, call }));
  const calls = hasNoFallback(own, program)
    ? [...selfCallsOf(own)].map((call) => ({ method: call.at.name, call }))
    : [];
  for (const { method, call } of [...calls, ...aliases]) {
    if (method === undefined || lookupMethod(own, method, { program }).is !== 'absent') continue;
    if (certain(lookupMethod(core, method, { program }))?.builtin) return { method, call, on: 'self' };
  }
  return undefined;
}

function ownMethodOnCore(own: Namespace, core: Namespace, program: Program): Evidence | undefined {
  const parts = chainOf(own, program).filter(({ namespace, mixin }) => namespace === own || mixin?.target === own);
  const offered = parts.flatMap(({ namespace }) => [...namespace.methods.keys()]);
  const wanted = new Set(offered.filter((name) => lacks(core, name, program)));
  if (wanted.size === 0) return undefined;
  const names = [...wanted];
  for (const file of ownFilesUsing(names, program.project)) {
    for (const call of file.uses().calls) {
      if (!wanted.has(call.name) || isOnSelf(call)) continue;
      const site = file.siteOf(call);
      const type = receiverOfCall(call, site.scope)?.type;
      if (type && isCoreValue(type, core, program) && lacks(type, call.name, programOf(file))) {
        return { method: call.name, call: site, on: 'core' };
      }
    }
  }
  return undefined;
}

/** An `Integer` is a value for a patch of `Numeric`, too. */
function isCoreValue(type: Namespace, core: Namespace, program: Program): boolean {
  return !!type.subject.builtin && chainOf(type, program).some(({ namespace }) => namespace === core);
}

/** A library that nothing loads does not count. */
function lacks(type: Namespace, method: string, program: Program): boolean {
  return !likely(lookupMethod(type, method, { program }));
}
