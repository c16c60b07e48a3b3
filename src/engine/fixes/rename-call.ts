import type { CallValue } from '../../facts/value.ts';
import type { Fix, WithheldFix } from '../../rule.ts';

const DISPATCH = String.raw`(?:public_|__)?send(?:__)?\s*\(?\s*[:"']+`;
const AFTER_RECEIVER = String.raw`(?<=(?:\.|::)\s*)`;

/**
 * An unsafe fix that calls another method with the same arguments; with `through`, on that attribute of the receiver.
 */
export function renameCall(call: CallValue, name: string, text: string, through?: string): Fix | WithheldFix {
  const pattern = new RegExp(
    `${call.receiver ? AFTER_RECEIVER : '^'}(${call.via ? DISPATCH : ''})${call.name}\\b`,
    'g',
  );
  const [match, more] = text.slice(call.start, startOfArguments(call)).matchAll(pattern);
  if (!match || more) return { withheld: 'the call is spelled in an unusual way' };
  const [written, dispatch] = match;
  const start = call.start + match.index;
  const prefix = through === undefined ? '' : `${through}.`;
  return {
    safety: 'unsafe',
    description: `Use \`${prefix}${name}\``,
    edits: [{ start, end: start + written.length, text: prefix + dispatch + name }],
  };
}

/** As far as it is known: only some values keep their place. */
function startOfArguments({ args: [first], end }: CallValue): number {
  return first && 'start' in first ? first.start : end;
}
