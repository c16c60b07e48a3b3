import type { Outline } from '../facts/file-facts.ts';
import { packFacts, type Summary } from './extraction/pack-facts.ts';
import { unpack } from './extraction/recent-uses.ts';
import { sharedParser } from './extraction/shared-parser.ts';
import { optional } from './disk/paths.ts';
import { translationFor } from './text/embedded-ruby.ts';

/** The outline of a file if it had this content, such as an older version's. Undefined if it is not Ruby. */
export async function outlineOf(path: string, bytes: Uint8Array): Promise<Outline | undefined> {
  const ruby = optional(() => translationFor(path)?.rubyOf(bytes)) ?? bytes;
  const extraction = packFacts(await sharedParser(), ruby);
  const summary = 'summary' in extraction ? (unpack(extraction.summary) as Summary) : undefined;
  return summary && 'outline' in summary ? summary.outline : undefined;
}
