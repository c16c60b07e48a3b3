import { literalText, withoutLocals, type CallValue } from '../facts/value.ts';

export const OPEN_STRUCT = 'OpenStruct';

/** Whether `OpenStruct.new(...)` may set the field, which becomes a singleton method and so beats any on `Object`. */
export function maySetField({ args: [argument] }: CallValue, field: string): boolean {
  if (!argument) return false;
  const fields = withoutLocals(argument);
  return fields.is !== 'hash' || fields.entries.some(([key]) => (literalText(key) ?? field) === field);
}
