import type { CallValue } from '../../facts/value.ts';

/** It turns a string into the constant of that name, or raises. */
export const RESOLVES_RECEIVER = 'constantize';

/** Whether the call's block lists routes, as that of `Rails.application.routes.draw` does. */
export function isRouteTable({ name, receiver }: CallValue): boolean {
  return name === 'draw' && receiver !== undefined;
}
