import type { Report } from '../engine/finding.ts';
import { LiveProject, type LiveListener, type LiveModel, type LiveRequest } from '../engine/live/live-project.ts';
import type { EditorBuffer } from './buffer.ts';

/** A project as the editor has it at one moment. */
export interface Snapshot {
  readonly model: LiveModel;
  /** By path. */
  readonly buffers: ReadonlyMap<string, EditorBuffer>;
  reportOn(path: string): Report;
}

/** A project with its open buffers in place of their files. */
export class EditedProject {
  private readonly live: LiveProject;
  private current: ReadonlyMap<string, EditorBuffer> = new Map();
  private latest: Promise<Snapshot> | undefined;

  constructor(request: Omit<LiveRequest, 'paths'>, listener: LiveListener) {
    const changed = (): void => {
      this.latest = undefined;
      listener.changed();
    };
    this.live = new LiveProject({ ...request, paths: [] }, { ...listener, changed });
  }

  get buffers(): ReadonlyMap<string, EditorBuffer> {
    return this.current;
  }

  setBuffers(buffers: readonly EditorBuffer[]): void {
    const before = this.current;
    this.current = new Map(buffers.map((buffer) => [buffer.path, buffer]));
    const paths = [...this.current.keys()];
    const hasSameFiles = paths.length === before.size && paths.every((path) => before.has(path));
    if (!hasSameFiles) this.live.reportOn(paths);
    if (!hasSameFiles || paths.some((path) => before.get(path) !== this.current.get(path))) this.latest = undefined;
  }

  /** One at a time: a new snapshot outdates the one before. Rejects on a faulty config or baseline. */
  snapshot(): Promise<Snapshot> {
    return (this.latest ??= this.take());
  }

  noteDiskChange(): void {
    this.live.noteDiskChange();
  }

  close(): void {
    this.live.close();
  }

  private async take(): Promise<Snapshot> {
    const buffers = this.current;
    const model = await this.live.open(new Map([...buffers].map(([path, buffer]) => [path, buffer.bytes()])));
    const reports = new Map<string, Report>();
    const reportOn = (path: string): Report => {
      const report = reports.get(path) ?? model.check((each) => each === path);
      reports.set(path, report);
      return report;
    };
    return { model, buffers, reportOn };
  }
}
