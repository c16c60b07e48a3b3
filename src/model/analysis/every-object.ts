import type { Mixin, Namespace } from '../graph/namespace.ts';
import { chainOf } from '../lookup/ancestors.ts';
import type { Program, Project } from '../lookup/project.ts';

export function isOnEveryObject(owner: Namespace, program: Program): boolean {
  return chainOf(program.project.graph.object, program).some(({ namespace }) => namespace === owner);
}

/** The statements, in any program, that put the module among `Object`'s ancestors. */
export function mixinsOnEveryObject(module: Namespace, { graph, programs }: Project): Mixin[] {
  const { everything } = programs;
  const brings = (mixin: Mixin): boolean => chainOf(mixin.module, everything).some((link) => link.namespace === module);
  const roots = [graph.object, graph.named('Kernel'), graph.named('BasicObject')];
  return roots.flatMap(({ mixins }) => mixins.filter(brings));
}

/** The names of the methods that the project, and not Ruby or a gem, brings to every object in some program. */
export function namesOnEveryObject(project: Project): ReadonlySet<string> {
  return project.once(gatherNames);
}

function gatherNames({ graph, programs }: Project): Set<string> {
  const names = new Set<string>();
  for (const { namespace, mixin } of chainOf(graph.object, programs.everything)) {
    const isMixedInByProject = !!mixin && mixin.scope.file.gem === undefined;
    for (const [name, entries] of namespace.methods) {
      const isBrought = entries.some(({ is, scope }) => {
        return is === 'defined' && (isMixedInByProject || scope.file.gem === undefined);
      });
      if (isBrought) names.add(name);
    }
    if (isMixedInByProject) for (const name of namespace.builtinSide?.methods.keys() ?? []) names.add(name);
  }
  return names;
}
