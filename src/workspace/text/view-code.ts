import { rubyOfErb } from '../../syntax/erb.ts';
import { decode } from './decode.ts';

/** A view as a Ruby file with the same offsets. The byte-order mark overrules any encoding that a comment names. */
export function viewCode(bytes: Uint8Array): Uint8Array {
  return Buffer.from(`\ufeff${rubyOfErb(decode(bytes).text)}`);
}
