import { likely } from '../answer.ts';
import { receiverOfCall } from '../contexts.ts';
import { linkerOf } from '../link/linker.ts';
import { lookupMethod } from '../lookup/methods.ts';
import { kindOf } from '../lookup/standing.ts';
import type { MethodEntry, Namespace } from '../namespace.ts';
import type { ProjectFile } from '../project-file.ts';
import type { ScopeTable } from '../scope.ts';
import { alwaysRuns, causeOf, isStillToCome, type Site } from '../site.ts';
import { callsIn, fallbackOf } from './calls.ts';
import { isProbed, isRescued } from './guards.ts';

/** A method that a hook needs of its base, and that the base defines only further down. */
export interface EarlyDemand {
  readonly trigger: Site;
  readonly use: Site;
  readonly verb: 'calls' | 'aliases';
  readonly late: MethodEntry;
}

export function* earlyDemandsIn(file: ProjectFile): Iterable<EarlyDemand> {
  const lastDefinition = file.methods.findLast(({ is }) => is === 'defined');
  for (const table of linkerOf(file.project).hooks.replays.get(file) ?? []) {
    const { hook, trigger, isCertain, base } = table.replay!;
    const name = hook.fact.is === 'def' ? hook.fact.name : hook.fact.is === 'block' ? hook.fact.call.name : undefined;
    const cause = causeOf(trigger);
    if (name === 'inherited' || !isCertain || !base?.isExact || trigger.scope.timing === 'later') continue;
    const hasFuture =
      lastDefinition &&
      (causeOf(lastDefinition).at.start > cause.at.end || file.mixins.at(-1)!.at.start > cause.at.end);
    const demand = hasFuture && alwaysRuns(trigger, cause.scope) ? firstDemand(table, cause) : undefined;
    if (demand && !isRescued(cause, 'NameError', 'NoMethodError')) yield demand;
  }
}

function firstDemand(table: ScopeTable, trigger: Site): EarlyDemand | undefined {
  const { file } = trigger.scope;
  const { program } = file;
  const { hook, base } = table.replay!;
  const body = table.get(hook.fact.id);
  const module = base!.type.origin!;
  const moment = { file, offset: trigger.at.end };
  const lateOn = (type: Namespace, name: string, use: Site): MethodEntry | undefined => {
    const entry = likely(lookupMethod(type, name, { program }))?.entry;
    const via = type.mixins.find((mixin) => mixin.module === entry?.owner && isStillToCome(mixin, moment));
    if (
      !entry ||
      !(via ?? isStillToCome(entry, moment)) ||
      lookupMethod(type, name, { program, moment }).is !== 'absent'
    )
      return undefined;
    const isSure = alwaysRuns(use, body) && !isProbed(use, 'method') && !isRescued(use, 'NameError', 'NoMethodError');
    return isSure ? entry : undefined;
  };

  for (const use of callsIn(body)) {
    const receiver = file.project.namespaces.methodsNamed.has(use.at.name)
      ? receiverOfCall(use.at, use.scope)
      : undefined;
    if (!receiver?.isExact || receiver.type.subject !== module) continue;
    const late = lateOn(receiver.type, use.at.name, use);
    const fallback = late && fallbackOf(receiver.type, program);
    if (late && (!fallback || (fallback.entry && isStillToCome(fallback.entry, moment))))
      return { trigger, use, verb: 'calls', late };
  }
  for (const use of file.methods) {
    if (use.scope.table !== table || use.aliasOf === undefined || use.owner.subject !== module) continue;
    const isOnObject =
      kindOf(use.owner, program) === 'module' &&
      lookupMethod(file.project.namespaces.object, use.aliasOf, { program }).is !== 'absent';
    const late = isOnObject ? undefined : lateOn(use.owner, use.aliasOf, use);
    if (late) return { trigger, use, verb: 'aliases', late };
  }
  return undefined;
}
