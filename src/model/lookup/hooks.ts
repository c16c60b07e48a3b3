import { knownModules } from '../../libraries/vocabulary.ts';
import type { Namespace } from '../graph/namespace.ts';
import type { Scope } from '../scopes/scope.ts';
import { chainOf } from './ancestors.ts';
import type { Program } from './project.ts';

/** The blocks and methods that run when the module is mixed in or inherited, in their order. */
export function hooksOf(module: Namespace, name: string, program: Program): Scope[] {
  const blocks = module.hookBlocks.filter(({ fact }) => fact.is === 'block' && fact.call.name === name);
  const methods: Scope[] = [];
  if (!program.project.graph.methodsNamed.has(name)) return blocks;
  for (const { namespace, isCertain } of chainOf(module.singleton, program)) {
    const entries = namespace.methods.get(name);
    // A library's description stands for its hooks.
    if (!entries || knownModules.has(namespace.subject.name)) continue;
    const bodies = program.visible(namespace, entries).flatMap(({ body }) => (typeof body === 'object' ? [body] : []));
    methods.push(...bodies.map((body) => body.file.scopes.get(body.fact.id)));
    const last = bodies.at(-1)?.fact;
    if (isCertain && last && !('callsSuper' in last && last.callsSuper)) break;
  }
  return [...blocks, ...methods.reverse()];
}

/** For a concern, the name of the module that extends its includers. */
export function classMethodsNameOf(module: Namespace, program: Program): string | undefined {
  for (const { module: extension } of program.visible(module, module.existingSingleton?.mixins ?? [])) {
    const name = knownModules.get(extension.name)?.concernClassMethods;
    if (name !== undefined) return name;
  }
  return undefined;
}
