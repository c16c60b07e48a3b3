import { certain, likely } from '../answer.ts';
import { receiverOfCall } from '../contexts.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { namespaceAt } from '../lookup/paths.ts';
import { isCore } from '../lookup/standing.ts';
import type { Definition, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import { selfCallsOf } from './bodies.ts';
import { isOnSelf, type CallSite } from './calls.ts';

/** A nested class that is named like a core class, with the call that shows that the core class was meant. */
export interface MistakenNamesake {
  readonly core: Namespace;
  readonly call: CallSite;
  /** `on-core`: its method is called on a core value. `on-self`: it calls a method that only the core class has. */
  readonly evidence: 'on-core' | 'on-self';
}

export function mistakenNamesake({ namespace, fact, scope }: Definition): MistakenNamesake | undefined {
  const { project, program } = scope.file;
  const { object } = project.namespaces;
  const name = namespace.lastName;
  const coreName = object.builtin!.constants.get(name)?.module;
  if (fact?.is !== 'class' || fact.name.is !== 'constant' || fact.name.path !== name || !coreName) return undefined;
  const core = project.namespaces.named(coreName);
  if (namespace.builtin || namespace.origin === object || core.builtin?.kind !== 'class' || !isCore(core, project))
    return undefined;
  const isOwnType =
    namespace.subclasses.length > 0 ||
    namespace.methods.has('initialize') ||
    namespace.definitions.some(({ hasSuperclass }) => hasSuperclass);
  if (isOwnType) return undefined;
  const onSelf =
    coreCallOnSelf(namespace, core, program) ?? coreCallOnSelf(namespace.singleton, core.singleton, program);
  const call = onSelf ?? ownCallOnCore(namespace, core, program);
  return call && !isInstantiated(namespace, program)
    ? { core, call, evidence: onSelf ? 'on-self' : 'on-core' }
    : undefined;
}

function coreCallOnSelf(type: Namespace, core: Namespace, program: Program): CallSite | undefined {
  return [...selfCallsOf(type)].find(({ at: { name } }) => {
    const answer = lookupMethod(type, name, { program });
    return answer.is === 'absent' && !!certain(lookupMethod(core, name, { program }))?.builtin;
  });
}

function ownCallOnCore(namespace: Namespace, core: Namespace, program: Program): CallSite | undefined {
  const missing = (own: Namespace, type: Namespace): string[] => {
    return [...own.methods.keys()].filter((name) => lookupMethod(type, name, { program }).is === 'absent');
  };
  const wanted = new Map([
    [core, missing(namespace, core)],
    [core.singleton, missing(namespace.singleton, core.singleton)],
  ]);
  const names = new Set([...wanted.values()].flat());
  for (const file of names.size > 0 ? program.project.files : []) {
    for (const call of file.gem === undefined ? file.uses().calls : []) {
      if (!names.has(call.name) || isOnSelf(call)) continue;
      const scope = file.scopes.get(call.scope);
      const type = receiverOfCall(call, scope)?.type;
      if (type && wanted.get(type)?.includes(call.name)) return { scope, at: call };
    }
  }
  return undefined;
}

function isInstantiated(namespace: Namespace, { project }: Program): boolean {
  const names = namespace.name.split('::');
  if ([...selfCallsOf(namespace.singleton)].some(({ at }) => at.name === 'new')) return true;
  return project.files.some((file) => {
    if (!file.outline.rootNames.some((name) => names.includes(name))) return false;
    return file.uses().calls.some(({ name, receiver, scope }) => {
      if (name !== 'new' || receiver?.is !== 'constant' || !receiver.path.endsWith(namespace.lastName)) return false;
      return likely(namespaceAt(receiver.path, { scope: file.scopes.get(scope), at: receiver })) === namespace;
    });
  });
}
