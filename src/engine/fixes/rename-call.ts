import type { CallValue } from '../../facts/value.ts';
import type { Fix, WithheldFix } from '../rule.ts';

/** An unsafe fix that calls another method with the same arguments; with `through`, on that attribute of the receiver. */
export function renameCall(call: CallValue, name: string, text: string, through?: string): Fix | WithheldFix {
  const written = text.slice(call.start, call.end);
  const spelling = call.via
    ? String.raw`(?:public_|__)?send(?:__)?\s*\(?\s*[:"']+${call.name}\b`
    : String.raw`${call.name}\b`;
  const pattern = new RegExp(String.raw`${call.receiver ? String.raw`(?<=(?:\.|::)\s*)` : '^'}${spelling}`, 'g');
  const [match, more] = written.matchAll(pattern);
  if (!match || more) return { withheld: 'the call is spelled in an unusual way' };
  const start = call.start + match.index;
  const renamed = match[0].slice(0, -call.name.length) + name;
  const replacement = through === undefined ? renamed : `${through}.${renamed}`;
  return {
    safety: 'unsafe',
    description: `Use \`${through === undefined ? '' : `${through}.`}${name}\``,
    edits: [{ start, end: start + match[0].length, text: replacement }],
  };
}
