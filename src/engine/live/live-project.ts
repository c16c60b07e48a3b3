import { basename } from 'node:path';
import { CONFIG_NAME, type Config } from '../../config/config.ts';
import { RuleSettings, type RuleSelection } from '../../config/rule-settings.ts';
import { OPTION_FILE } from '../../libraries/rspec.ts';
import { hasRubyName, hasRubyShebang, isSqlSchema, mayBeScript } from '../../workspace/discovery/ruby-files.ts';
import { causeOf } from '../../workspace/disk/errors.ts';
import { absolute, optionalStats } from '../../workspace/disk/paths.ts';
import { BASELINE_NAME, openBaseline, type Baseline, type BaselineRequest } from '../baseline.ts';
import { checkFiles } from '../check-files.ts';
import type { Report } from '../finding.ts';
import { surveyProject, type OpenedProject, type ProjectRequest, type SurveyedProject } from '../open-project.ts';
import { FolderWatcher } from './folder-watcher.ts';
import { foldersToWatch } from './watched-folders.ts';

/** A save or a switch of branch comes as many events. */
const SETTLING_MILLISECONDS = 40;

const SETTINGS_NAMES = new Set([
  CONFIG_NAME,
  '.rblint.yaml',
  BASELINE_NAME,
  '.gitignore',
  'Gemfile.lock',
  'gems.locked',
  '.ruby-version',
  '.tool-versions',
  'mise.toml',
  '.mise.toml',
  OPTION_FILE,
]);

export interface LiveRequest extends Omit<ProjectRequest, 'overlays'>, BaselineRequest, RuleSelection {}

export interface LiveListener {
  /** The next `open` will see something new on disk. */
  changed(): void;
  /** Some changes on disk will go unnoticed. Told once. */
  cannotWatch(message: string): void;
}

/** The project at one moment. It holds until the next `open`. */
export interface LiveModel extends OpenedProject {
  /** What the command would report on the wanted files. */
  check(isWanted: (path: string) => boolean): Report;
}

interface DiskState {
  readonly surveyed: SurveyedProject;
  readonly settings: RuleSettings;
  baseline?: Baseline;
}

/** A project that stays open: it reads the disk again only after a change there, and not for a change of a buffer. */
export class LiveProject {
  private disk: DiskState | undefined;
  private config: Config | undefined;
  private diskChanges = 0;
  private settling: NodeJS.Timeout | undefined;
  private hasWatchFailed = false;
  private isClosed = false;
  private readonly watcher = new FolderWatcher({
    changed: (path) => {
      if (path === undefined || this.matters(path)) this.noteDiskChange();
    },
    failed: (error) => {
      if (!this.hasWatchFailed) this.listener.cannotWatch(`Some folders cannot be watched: ${causeOf(error)}`);
      this.hasWatchFailed = true;
    },
  });

  constructor(
    private request: LiveRequest,
    private readonly listener: LiveListener,
  ) {}

  /** One call at a time. Only files among the request's paths may have overlays. @throws as `surveyProject` does */
  async open(overlays: ReadonlyMap<string, Uint8Array> = new Map()): Promise<LiveModel> {
    const { request } = this;
    const disk = this.disk ?? (await this.readDisk(overlays));
    const opened = await disk.surveyed.open(overlays);
    const baseline = (disk.baseline ??= openBaseline(request, disk.surveyed.config, opened.workspace.root));
    return {
      ...opened,
      check: (isWanted) => baseline.filter(checkFiles(opened, isWanted, disk.settings, request.monitor)),
    };
  }

  reportOn(paths: readonly string[]): void {
    this.request = { ...this.request, paths };
    this.forgetDisk();
  }

  /** Also for a change that no watcher may have seen. */
  noteDiskChange(): void {
    this.forgetDisk();
    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.listener.changed(), SETTLING_MILLISECONDS);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.settling);
    this.watcher.watchOnly(new Set());
  }

  private forgetDisk(): void {
    this.disk = undefined;
    this.diskChanges++;
  }

  private async readDisk(overlays: ReadonlyMap<string, Uint8Array>): Promise<DiskState> {
    const { request, diskChanges } = this;
    // Watching starts first, so that no change falls between the two.
    if (!this.isClosed) this.watcher.watchOnly(foldersToWatch(request));
    const surveyed = await surveyProject({ ...request, overlays });
    const disk = { surveyed, settings: new RuleSettings(request.rules, surveyed.config, request) };
    this.config = surveyed.config;
    if (diskChanges === this.diskChanges) this.disk = disk;
    return disk;
  }

  /** Logs, swap files and a cache inside the project change all the time. */
  private matters(path: string): boolean {
    const { cwd, config, baseline, paths } = this.request;
    const name = basename(path);
    if (hasRubyName(name) || SETTINGS_NAMES.has(name) || isSqlSchema(path) || this.config?.isIncluded(path))
      return true;
    if ([config, baseline, ...paths].some((named) => named && absolute(cwd, named) === path)) return true;
    const stats = optionalStats(path);
    if (this.watcher.has(path) || stats?.isDirectory()) return true;
    // What is gone may have been a script.
    return mayBeScript(name) && (!stats || (stats.isFile() && hasRubyShebang(path)));
  }
}
