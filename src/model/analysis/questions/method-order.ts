import type { Visibility } from '../../../libraries/description/library.ts';
import type { MethodEntry, Namespace } from '../../graph/namespace.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { likely, type Answer } from '../../lookup/answer.ts';
import { lookupMethod, slotOf, type Method } from '../../lookup/methods.ts';
import type { Program } from '../../lookup/project.ts';
import { isSpeculative } from './ancestry.ts';

/** Which definition answers a call, among all that the ancestors have. */
export interface MethodOrder {
  readonly answer: Answer<Method>;
  readonly definitions: readonly RankedDefinition[];
}

export interface RankedDefinition {
  /** `Clock#now` or `Clock.now`. */
  readonly label: string;
  /**
   * `super`: the one before it hands over to it. `replaced`: its own class defines the method again.
   * `undefines`: an `undef_method`, which ends the lookup.
   */
  readonly role: 'answers' | 'super' | 'hidden' | 'replaced' | 'undefines';
  /** Undefined for a builtin. */
  readonly entry: MethodEntry | undefined;
  readonly visibility: Visibility | undefined;
}

/** A call of `name` on an instance of `type`. Where it has no such method, `method_missing` may be what answers. */
export function methodOrderOf(type: Namespace, name: string, program: Program): MethodOrder {
  const answer = lookupMethod(type, name, { program });
  const winner = likely(answer);
  const definitions: RankedDefinition[] = [];
  let isHandedOn = false;
  for (const link of chainOf(type, program)) {
    const owner = link.namespace;
    const slot = isSpeculative(link) ? undefined : slotOf(owner, name, { program });
    if (!slot || slot.is === 'changed' || slot.isUnloaded) continue;
    const { entry } = slot.method;
    const isWinner = winner?.owner === owner && !definitions.some(({ role }) => role === 'answers');
    const role: RankedDefinition['role'] =
      slot.is === 'undefined' ? 'undefines' : isWinner ? 'answers' : isHandedOn ? 'super' : 'hidden';
    const { visibility } = isWinner ? winner : slot.method;
    definitions.push({ label: owner.label(name), role, entry, visibility });
    if (entry) definitions.push(...replacedBy(entry, program));
    isHandedOn = (role === 'answers' || role === 'super') && callsSuper(slot.method);
  }
  return { answer, definitions };
}

/** The names of the methods that instances of `type` are known to have. */
export function methodNamesOf(type: Namespace, program: Program): string[] {
  const names = chainOf(type, program).flatMap(({ namespace: { methods, builtinSide } }) => {
    return [...methods.keys(), ...(builtinSide?.methods.keys() ?? [])];
  });
  return [...new Set(names)].filter((name) => likely(lookupMethod(type, name, { program })));
}

function replacedBy(last: MethodEntry, program: Program): RankedDefinition[] {
  const { owner, name } = last;
  const label = owner.label(name);
  const earlier = program.visible(owner, owner.methods.get(name)!).filter((it) => it.is === 'defined' && it !== last);
  const entries = [...earlier.reverse(), ...(owner.builtinSide?.methods.get(name)?.core ? [undefined] : [])];
  return entries.map((entry) => ({ label, role: 'replaced', entry, visibility: entry?.visibility }));
}

function callsSuper({ entry, builtin }: Method): boolean {
  const fact = typeof entry?.body === 'object' ? entry.body.fact : undefined;
  return fact ? 'callsSuper' in fact && !!fact.callsSuper : !!builtin?.callsSuper;
}
