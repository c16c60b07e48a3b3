import { isRouteTable, RESOLVES_RECEIVER } from '../../libraries/rails/class-names.ts';
import { isRouteCall, isRouteGroup, MOUNT } from '../../libraries/rails/routes.ts';
import type { CallParts } from './call-parts.ts';
import type { Place } from './place.ts';
import { ValueReader } from './values.ts';
import type { Walk } from './walk.ts';

/** Keeps, with its arguments, a call that may name a class by a literal: a route, or a string's `constantize`. */
export function recordNamingCall(parts: CallParts, place: Place, walk: Walk): void {
  const { name, receiver } = parts;
  const isRoute = (): boolean =>
    name === MOUNT || isInRouteTable(place) || (isRouteCall(name) && mayBeInDrawnFile(place));
  if (receiver ? name !== RESOLVES_RECEIVER || receiver.type !== 'string' : !isRoute()) return;
  walk.sheet.keep(place, 'uses');
  walk.sheet.namingCalls.push({ ...new ValueReader(walk.text, place).readCall(parts), scope: place.id });
}

function isInRouteTable(inner: Place): boolean {
  for (let place = inner; place !== inner.frame; place = place.parent!) {
    if (place.fact.is === 'block' && isRouteTable(place.fact.call)) return true;
  }
  return false;
}

/** A file that a table draws lists its routes at the top level. */
function mayBeInDrawnFile(inner: Place): boolean {
  for (let place = inner; place !== inner.frame; place = place.parent!) {
    if (place.fact.is === 'block' && !isRouteGroup(place.fact.call.name)) return false;
  }
  return inner.frame.fact.is === 'top';
}
