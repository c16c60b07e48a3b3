import type { FileFacts } from '../facts/file-facts.ts';
import { readWhole } from './cache/fact-store.ts';
import { readJournal, writeJournal } from './cache/journal-file.ts';
import type { StoredFacts } from './cache/segment.ts';
import type { Shelf } from './cache/shelf.ts';
import { hashesGained } from './extraction/name-table.ts';
import type { Summary } from './extraction/pack-facts.ts';
import { unpack, unpackUses } from './extraction/recent-uses.ts';
import type { SourceSet } from './indexing/indexer.ts';
import type { FileEdit, Journal } from './types/workspace.ts';

/** Past this share of the files, comparing them costs more than it can save. */
const MAX_EDITED_SHARE = 0.1;
const MAX_EDITED_ANYWAY = 20;

/** `label` stands for the paths of the sources, among other things. Their facts must be in the store. */
export function journalOf(shelf: Shelf, label: string, { store, sources }: SourceSet): Journal {
  return {
    read() {
      const stored = readJournal(shelf);
      if (stored?.label !== label) return undefined;
      const edited = sources.flatMap(({ path, key }, index) =>
        key === stored.keys[index] ? [] : { path, former: store.get(stored.keys[index]!), current: store.get(key) },
      );
      if (edited.length > Math.max(MAX_EDITED_ANYWAY, MAX_EDITED_SHARE * sources.length)) return undefined;
      const edits: FileEdit[] = [];
      for (const { path, former, current } of edited) {
        const [before, after] = [factsIn(former), factsIn(current)];
        if (!before || !after) return undefined;
        edits.push({ path, before, after, newNames: hashesGained(current!.names, former!.names) });
      }
      return { record: stored.record, edits };
    },
    write: (record) =>
      writeJournal(
        shelf,
        label,
        sources.map(({ key }) => key),
        record,
      ),
  };
}

/** Undefined if they are lost, or the file is no Ruby. */
function factsIn(record: StoredFacts | undefined): FileFacts | undefined {
  const facts = record && readWhole(record);
  const summary = facts && (unpack(facts.summary) as Summary);
  return summary && 'outline' in summary ? { outline: summary.outline, uses: unpackUses(facts.uses).uses } : undefined;
}
