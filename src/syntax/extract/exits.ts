import type { Exit } from '../../facts/scope-fact.ts';
import type { Span } from '../../facts/span.ts';
import type { Place } from './place.ts';
import type { Walk } from './walk.ts';

/** Notes an early exit on each method, block or file that it leaves. */
export function recordExit(how: 'return' | 'next' | 'break' | 'raise', node: Span, from: Place, walk: Walk): void {
  let offset = node.end;
  for (let place: Place | undefined = from; place; place = place.parent) {
    const { fact } = place;
    offset = place.conditionEnd ?? offset;
    const exit: Exit = { offset, scope: from.id, raises: how === 'raise' };
    if (fact.is === 'def' || fact.is === 'block' || fact.is === 'top') ((fact.exits ??= []) as Exit[]).push(exit);
    const endsHere = fact.is === 'block' && (how === 'next' || how === 'break' || fact.call.name === 'lambda');
    if (endsHere || place === from.frame) break;
  }
  walk.sheet.keep(from, 'uses');
}
