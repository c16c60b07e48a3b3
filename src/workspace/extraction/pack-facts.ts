import type { Outline } from '../../facts/file-facts.ts';
import { extractFacts } from '../../syntax/extract-facts.ts';
import { LimitError, type RubyParser } from '../../syntax/tree/syntax-node.ts';
import { causeOf, RefusedFileError } from '../disk/errors.ts';
import { decode } from '../text/decode.ts';
import { breaksOnErb } from '../text/erb-template.ts';
import { nameTableOf, type NameTable } from './name-table.ts';
import { toRows } from './uses-rows.ts';

/** A file's facts as JSON bytes: small, off the heap, and ready for another thread or the cache. */
export interface PackedFacts {
  /** A `Summary`. */
  readonly summary: Uint8Array;
  readonly uses: Uint8Array;
  readonly names: NameTable;
}

export type Summary = { readonly outline: Outline } | { readonly refusal: string } | { readonly isTemplate: true };

/** A fault of rblint or of the machine. Unlike a refusal it may not recur, so it is never cached. */
export interface ExtractionFault {
  readonly fault: string;
}

export type Extraction = PackedFacts | ExtractionFault;

export function packFacts(parser: RubyParser, bytes: Uint8Array): Extraction {
  try {
    const { text } = decode(bytes);
    const { outline, uses } = extractFacts(parser, text);
    const isTemplate = breaksOnErb(text, uses.problems, (plain) => parser.parse(plain).problems.length === 0);
    return isTemplate ? pack({ isTemplate }) : pack({ outline }, toRows(uses));
  } catch (error) {
    if (error instanceof LimitError || error instanceof RefusedFileError) return pack({ refusal: error.message });
    return { fault: `rblint failed on it (${causeOf(error)})` };
  }
}

function pack(summary: Summary, uses: unknown = null): PackedFacts {
  const encoder = new TextEncoder();
  return {
    summary: encoder.encode(JSON.stringify(summary)),
    uses: encoder.encode(JSON.stringify(uses)),
    names: nameTableOf([uses, 'outline' in summary && summary.outline.rootNames]),
  };
}
