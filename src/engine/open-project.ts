import { loadConfig, type Config, type ConfigRequest } from '../config/config.ts';
import { absolute } from '../workspace/paths.ts';
import { Project } from '../model/project.ts';
import { openWorkspace } from '../workspace/open-workspace.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Monitor } from './monitor.ts';

export interface ProjectRequest extends ConfigRequest {
  /** Bytes that stand in for files, by absolute path. */
  readonly overlays?: ReadonlyMap<string, Uint8Array>;
  readonly gems?: boolean;
  readonly cache?: string | false;
  readonly jobs?: number;
  readonly monitor?: Monitor;
}

export interface OpenedProject {
  readonly config: Config;
  readonly workspace: Workspace;
  /** The model, built on the first call. */
  project(): Project;
}

/** Loads the config and reads the project around the named paths: where every command that looks at code begins. */
export async function openProject(request: ProjectRequest): Promise<OpenedProject> {
  const { cwd, cache, monitor } = request;
  monitor?.phase('config');
  const config = await loadConfig(request);
  monitor?.phase('read');
  const workspace = await openWorkspace({
    cwd,
    paths: request.paths,
    configFolder: config.folder,
    isIncluded: config.isIncluded,
    isExcluded: config.isExcluded,
    targetRuby: config.targetRuby,
    loadPaths: config.loadPaths,
    overlays: request.overlays,
    indexGems: request.gems ?? true,
    cacheFolder: typeof cache === 'string' ? absolute(cwd, cache) : cache,
    jobs: request.jobs,
    onProgress: (done, total) => monitor?.progress(done, total),
  });
  let project: Project | undefined;
  return { config, workspace, project: () => (project ??= new Project(workspace.input)) };
}
