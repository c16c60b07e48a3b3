import { rubyOfSqlSchema } from '../../libraries/rails/sql-schema.ts';
import { isView } from '../../libraries/views.ts';
import { rubyOfErb } from '../../syntax/erb.ts';
import { isSqlSchema } from '../discovery/ruby-files.ts';
import { decode } from './decode.ts';

/** How to get Ruby from a file in another language. */
export interface Translation {
  readonly language: string;
  rubyOf(bytes: Uint8Array): Uint8Array;
}

const ERB = translation('erb', rubyOfErb);
const SQL = translation('sql', rubyOfSqlSchema);

/** Undefined for a file that is Ruby already. */
export function translationFor(path: string): Translation | undefined {
  return isView({ path }) ? ERB : isSqlSchema(path) ? SQL : undefined;
}

function translation(language: string, translate: (text: string) => string): Translation {
  // The byte-order mark overrules any encoding that a comment names.
  return { language, rubyOf: (bytes) => Buffer.from(`\ufeff${translate(decode(bytes).text)}`) };
}
