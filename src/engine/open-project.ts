import { loadConfig, type Config, type ConfigRequest } from '../config/config.ts';
import { buildProject, restoreProject, type Keeper, type Project } from '../model/index.ts';
import { surveyWorkspace } from '../workspace/open-workspace.ts';
import { absolute } from '../workspace/disk/paths.ts';
import type { Listing, Survey, Workspace } from '../workspace/types/workspace.ts';
import type { Monitor } from './monitor.ts';

export interface ProjectRequest extends ConfigRequest {
  /** Bytes that stand in for files, by absolute path. */
  readonly overlays?: ReadonlyMap<string, Uint8Array>;
  readonly listing?: Listing;
  /** The files are not as they stand on disk, so their model is not stored. */
  readonly isHypothetical?: boolean;
  /** The config's `exclude` does not hold for a file that is named. */
  readonly keepsNamedFiles?: boolean;
  /** What another thread's `modelToLend` gave. */
  readonly lentModel?: Uint8Array;
  readonly gems?: boolean;
  readonly cache?: string | false;
  readonly jobs?: number;
  readonly monitor?: Monitor;
  readonly beforeParsing?: (bytes: number) => void;
  /** Called only for a huge project: at the start, and whenever much has become garbage. */
  readonly saveMemory?: () => void;
}

/** The config and the files around the named paths, with nothing parsed yet. */
export interface SurveyedProject extends Pick<ProjectRequest, 'saveMemory'> {
  /** Its model and all that the checks learn of it would not fit in memory together. */
  readonly isHuge: boolean;
  readonly config: Config;
  readonly survey: Survey;
  /** `overlays` replace those of the request, for the same paths. Only the project that was opened last may be used. */
  open(overlays?: ReadonlyMap<string, Uint8Array>): Promise<OpenedProject>;
  /** The project that was opened last, anew and with nothing of it in memory. Undefined unless its model is stored. */
  readBack(): Promise<OpenedProject | undefined>;
}

export interface OpenedProject {
  readonly workspace: Workspace;
  readonly project: Project;
}

const FILES_THAT_FIT = 8000;

/** Where every command that looks at code begins. */
export async function surveyProject(request: ProjectRequest): Promise<SurveyedProject> {
  const { monitor } = request;
  monitor?.phase('config');
  const config = await loadConfig(request);
  monitor?.phase('find');
  const kept = new Set(request.keepsNamedFiles ? request.paths.map((path) => absolute(request.cwd, path)) : []);
  const survey = await surveyWorkspace({
    cwd: request.cwd,
    paths: request.paths,
    configFolder: config.folder,
    isIncluded: config.isIncluded,
    isExcluded: (path) => !kept.has(path) && config.isExcluded(path),
    targetRuby: config.targetRuby,
    loadPaths: config.loadPaths,
    overlays: request.overlays,
    listing: request.listing,
    isHypothetical: request.isHypothetical,
    lentModel: request.lentModel,
    indexGems: request.gems ?? true,
    cacheFolder: request.cache,
    jobs: request.jobs,
    beforeParsing: request.beforeParsing,
    onProgress: (done, total) => monitor?.progress(done, total),
  });
  const isHuge = survey.fileCount > FILES_THAT_FIT;
  let hasOpened = false;
  const open = async (overlays?: ReadonlyMap<string, Uint8Array>): Promise<OpenedProject> => {
    // The first model is worth storing, since most of its files are as on disk.
    if (overlays && (hasOpened || overlays !== request.overlays)) survey.overlay(overlays);
    hasOpened = true;
    monitor?.phase('read');
    const restored = await restore(survey);
    if (restored) return restored;
    if (isHuge) request.saveMemory?.();
    const workspace = await survey.open();
    if (isHuge) request.saveMemory?.();
    monitor?.phase('link');
    const { input, storage } = workspace;
    const keepFrugally: Keeper = (write) => {
      request.saveMemory?.();
      storage.keepModel!(write);
    };
    const keepModel = isHuge && storage.keepModel ? keepFrugally : storage.keepModel;
    return { workspace, project: buildProject(input, { ...storage, keepModel }) };
  };
  const readBack = (): Promise<OpenedProject | undefined> => {
    survey.forget();
    return restore(survey);
  };
  return { config, survey, isHuge, open, readBack, saveMemory: request.saveMemory };
}

async function restore(survey: Survey): Promise<OpenedProject | undefined> {
  const workspace = await survey.restore();
  const project =
    workspace && restoreProject(workspace.model, workspace.sourceAt, workspace.formerOutlines, workspace.findUsers);
  return project && { workspace, project };
}
