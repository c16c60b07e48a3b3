import type { SourceFile } from '../model/project-input.ts';
import { extractFacts } from '../syntax/extract-facts.ts';
import { loadParser } from '../syntax/parser.ts';
import { discover } from './discovery/discover.ts';
import { findTargetRuby } from './discovery/target-ruby.ts';
import { causeOf } from './errors.ts';
import { decode } from './text/decode.ts';
import { readBytes } from './text/read-bytes.ts';
import type { DecodedFile, FileFailure, Workspace, WorkspaceOptions } from './workspace.ts';

/** @throws MissingPathError */
export async function openWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  const found = discover(options);
  const parser = await loadParser();
  const read = (path: string): DecodedFile => decode(options.overlays?.get(path) ?? readBytes(path));
  const files: SourceFile[] = [];
  const failures: FileFailure[] = [...found.unreadableFolders];
  for (const path of found.files) {
    try {
      const { outline, uses } = extractFacts(parser, read(path).text);
      files.push({ path, gem: undefined, outline, uses: () => uses });
    } catch (error) {
      failures.push({ path, cause: causeOf(error) });
    }
  }
  return {
    input: {
      root: found.root,
      files,
      loadPaths: options.loadPaths,
      targetRuby: options.targetRuby ?? findTargetRuby(found.settingsFolders),
      gems: undefined,
      unreadPaths: failures.map(({ path }) => path),
    },
    targets: files.map(({ path }) => path).filter((path) => found.reported.has(path)),
    failures: failures.filter(({ path }) => found.reported.has(path)),
    read,
  };
}
