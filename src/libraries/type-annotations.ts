import { spells, type CallValue } from '../facts/value.ts';

/** Whether only Sorbet's checker reads the call's block, which may name what only its `.rbi` files declare. */
export function isNeverRun({ name, receiver }: CallValue): boolean {
  return name === 'requires_ancestor' || (name === 'sig' && spells(receiver, 'T::Sig::WithoutRuntime'));
}
