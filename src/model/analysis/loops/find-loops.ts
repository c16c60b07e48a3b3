import type { MethodEntry } from '../../graph/namespace.ts';
import { memoized } from '../../lookup/memo.ts';
import { projectOf } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import { endOf } from '../call-tree.ts';
import { isOnSelf } from '../calls.ts';
import { isOnEveryObject, namesOnEveryObject } from '../every-object.ts';
import { filesThatMayReenter, loopThrough, type HookLoop } from './hook-loops.ts';
import { hooksRunning } from './missing-hooks.ts';
import { loopOnEveryObject, type ObjectLoop } from './object-loops.ts';

export type Loop = HookLoop | ObjectLoop;

const reenteringFilesOf = memoized(filesThatMayReenter);
const hookLoopOf = memoized(loopThrough);
const objectLoopOf = memoized(loopOnEveryObject);

/** The endless loops whose re-entering call stands in the file, one for each such call. */
export function loopsIn(file: ProjectFile): Loop[] {
  const project = projectOf(file);
  const hooks = hooksRunning(file).filter((hook) => reenteringFilesOf(hook, project).has(file));
  const loops = [
    ...hooks.map((hook) => hookLoopOf(hook, project)),
    ...universalMethodsCalledIn(file).map((entry) => objectLoopOf(entry, project)),
  ];
  const byCall = new Map<number, Loop>();
  for (const loop of loops.filter((each) => each !== undefined)) {
    const { scope, at } = endOf(loop.trail);
    if (scope.file === file && !byCall.has(at.end)) byCall.set(at.end, loop);
  }
  return [...byCall.values()];
}

/** The methods of every object whose names the file calls on a receiver other than `self`. */
function universalMethodsCalledIn(file: ProjectFile): MethodEntry[] {
  const project = projectOf(file);
  const universal = namesOnEveryObject(project);
  const calls = universal.size > 0 ? file.uses().calls : [];
  const names = new Set(calls.filter((call) => universal.has(call.name) && !isOnSelf(call)).map(({ name }) => name));
  const entries = [...names].flatMap((name) => project.graph.methodsNamed.get(name) ?? []);
  return entries.filter(({ owner }) => isOnEveryObject(owner, project.programs.everything));
}
