import type { Workspace } from '../workspace/types/workspace.ts';
import type { OpenedProject, SurveyedProject } from './open-project.ts';

const CHECKS_PER_MODEL = 1500;

/**
 * A project for a long series of checks. A huge one is read back from the cache now and then, which lets go of all
 * that the checks so far have read and worked out. So no caller may hold on to `current`.
 */
export class RenewedProject {
  private checksLeft: number;

  private constructor(
    private readonly surveyed: SurveyedProject,
    private opened: OpenedProject,
  ) {
    this.checksLeft = !surveyed.isHuge ? Infinity : 'storage' in opened.workspace ? 0 : CHECKS_PER_MODEL;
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

  /** To be called before so many files are checked. */
  async prepareFor(checks: number): Promise<void> {
    this.checksLeft -= checks;
    if (this.checksLeft >= 0) return;
    this.checksLeft = (await this.renew()) ? CHECKS_PER_MODEL : Infinity;
    this.surveyed.saveMemory?.();
  }

  private async renew(): Promise<boolean> {
    const renewed = await this.surveyed.readBack();
    this.opened = renewed ?? this.opened;
    return renewed !== undefined;
  }
}
