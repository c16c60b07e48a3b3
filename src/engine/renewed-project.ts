import type { Workspace } from '../workspace/types/workspace.ts';
import type { OpenedProject, SurveyedProject } from './open-project.ts';

/** How far the checks of one model may grow a thread's heap. */
const HEAP_BUDGET = 280 * 1024 * 1024;

const heapSize = (): number => process.memoryUsage().heapUsed;

/**
 * A project for a long series of checks. A huge one is read back from the cache now and then, which lets go of all
 * that the checks so far have read and worked out. So no caller may hold on to `current`.
 */
export class RenewedProject {
  private heapLimit: number;

  private constructor(
    private readonly surveyed: SurveyedProject,
    private opened: OpenedProject,
  ) {
    this.heapLimit = !surveyed.isHuge ? Infinity : 'storage' in opened.workspace ? 0 : heapSize() + HEAP_BUDGET;
  }

  static async open(surveyed: SurveyedProject): Promise<RenewedProject> {
    return new RenewedProject(surveyed, await surveyed.open());
  }

  get current(): OpenedProject {
    return this.opened;
  }

  get targets(): Workspace['targets'] {
    return this.opened.workspace.targets;
  }

  /** To be called before a batch of files is checked. */
  async makeRoom(): Promise<void> {
    if (this.heapLimit === Infinity || heapSize() < this.heapLimit) return;
    // What writing the model left behind would else still be there while it is read.
    if (this.heapLimit === 0) this.surveyed.saveMemory?.();
    const isRenewed = await this.renew();
    this.surveyed.saveMemory?.();
    this.heapLimit = isRenewed ? heapSize() + HEAP_BUDGET : Infinity;
  }

  private async renew(): Promise<boolean> {
    const renewed = await this.surveyed.readBack();
    this.opened = renewed ?? this.opened;
    return renewed !== undefined;
  }
}
