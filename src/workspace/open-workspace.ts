import { buildFingerprint } from '../assets.ts';
import { Cache, digest } from './cache/cache.ts';
import { discover } from './discovery/discover.ts';
import { findTargetRuby } from './discovery/target-ruby.ts';
import { Bundle } from './gems/bundle.ts';
import { surveyGems } from './gems/survey-gems.ts';
import { indexProject } from './index-project.ts';
import { Indexer } from './indexer.ts';
import { decode } from './text/decode.ts';
import { readBytes } from './text/read-bytes.ts';
import { WorkingFiles } from './working-files.ts';
import type { DecodedFile, Survey, Workspace, WorkspaceOptions } from './workspace.ts';

/** @throws MissingPathError */
export async function openWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  return (await surveyWorkspace(options)).open();
}

/** @throws MissingPathError */
export async function surveyWorkspace(options: WorkspaceOptions): Promise<Survey> {
  const found = discover(options);
  const cache = found.projectRoots.length > 0 ? Cache.open(options) : undefined;
  const shelf = cache?.shelf(`project ${found.projectRoots.join('\n')}`);
  const workingFiles = new WorkingFiles(found.root, shelf, options.overlays);
  for (const path of found.files) workingFiles.add(path);

  const targetRuby = options.targetRuby ?? findTargetRuby(found.settingsFolders);
  const gemSurvey = surveyGems(found, options.indexGems);
  const { located, bundles, notices } = gemSurvey;
  const bundle = located && new Bundle(located, workingFiles, cache);
  workingFiles.save();

  const settings = [found.root, [...found.reported], found.unreadableFolders, gemSurvey, targetRuby, options.loadPaths];
  const inputs = shelf && buildFingerprint + workingFiles.fingerprint() + JSON.stringify(settings);
  // What a lone file requires is known only once it is parsed, so `inputs` does not cover it.
  let isRepeatable = found.loneFiles.length === 0;
  const read = (path: string): DecodedFile => decode(workingFiles.bytesAt(path) ?? readBytes(path));

  return {
    read,
    recall(key) {
      const stored = isRepeatable ? shelf?.readText('result') : undefined;
      if (stored === undefined) return undefined;
      const label = digest(inputs + key);
      return stored.startsWith(label) ? stored.slice(label.length) : undefined;
    },
    remember(key, result) {
      if (isRepeatable) shelf?.writeText('result', digest(inputs + key) + result);
    },
    async open() {
      const indexer = new Indexer(options);
      const project = await indexProject(workingFiles, found.loneFiles, indexer);
      const gems = await bundle?.index(project.files, indexer);
      workingFiles.save();
      cache?.tidy();
      isRepeatable &&= project.isRepeatable && gems?.isRepeatable !== false;

      const failures = [...found.unreadableFolders, ...workingFiles.unreadable(), ...project.failures];
      failures.sort((a, b) => (a.path < b.path ? -1 : 1));
      return {
        input: {
          root: found.root,
          files: project.files.concat(gems?.files ?? []),
          loadPaths: [...options.loadPaths, ...(gems?.loadPaths ?? [])],
          targetRuby,
          gems: gems?.gems,
          bundles,
          unreadPaths: failures.map(({ path }) => path),
        },
        targets: project.files
          .map(({ path }) => path)
          .filter((path) => found.reported.has(path))
          .sort(),
        failures: failures.filter(({ path }) => found.reported.has(path)),
        notices,
        read,
      };
    },
  };
}
