import type { Monitor } from '../../engine/monitor.ts';

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';
const ACTIVITIES: Readonly<Record<string, string>> = {
  find: 'Finding files',
  read: 'Reading',
  link: 'Linking',
  check: 'Checking',
};

export interface MonitorOptions {
  /** Where to draw the progress line: a terminal, or nothing. */
  readonly terminal: { write(text: string): unknown } | undefined;
  readonly timesRules: boolean;
  /** Milliseconds since the process started. */
  readonly now?: () => number;
}

/** Keeps the time of each phase and rule, and shows progress once a run has passed a second. */
export class RunMonitor implements Monitor {
  readonly ruleRan: Monitor['ruleRan'];
  private readonly now: () => number;
  private readonly phases = new Map<string, number>();
  private readonly rules = new Map<string, number>();
  private current = { name: 'start-up', since: 0 };
  private drawnAt: number | undefined;

  constructor(private readonly options: MonitorOptions) {
    this.now = options.now ?? (() => process.uptime() * 1000);
    this.ruleRan = options.timesRules ? (id, milliseconds) => add(this.rules, id, milliseconds) : undefined;
  }

  phase(name: string): void {
    const now = this.now();
    add(this.phases, this.current.name, now - this.current.since);
    this.current = { name, since: now };
    if (name in ACTIVITIES) this.draw('…');
    else this.clear();
  }

  progress(done: number, total: number): void {
    if (this.drawnAt === undefined || this.now() - this.drawnAt >= REDRAW_MILLISECONDS)
      this.draw(` ${done}/${total} files`);
  }

  clear(): void {
    if (this.drawnAt !== undefined) this.options.terminal?.write(CLEAR_LINE);
    this.drawnAt = undefined;
  }

  /** The tables for `--timing`. Ends the current phase. */
  timingText(): string {
    this.phase('end');
    const slowestFirst = [...this.rules].sort(([, a], [, b]) => b - a);
    const phases = table('phase', [...this.phases, ['total', this.current.since]]);
    return slowestFirst.length > 0 ? `${phases}\n${table('rule', slowestFirst)}` : phases;
  }

  private draw(detail: string): void {
    if (!this.options.terminal || this.now() < QUIET_MILLISECONDS) return;
    this.drawnAt = this.now();
    this.options.terminal.write(`${CLEAR_LINE}${ACTIVITIES[this.current.name]}${detail}`);
  }
}

function add(times: Map<string, number>, name: string, milliseconds: number): void {
  times.set(name, (times.get(name) ?? 0) + milliseconds);
}

function table(heading: string, rows: readonly (readonly [string, number])[]): string {
  const lines = [[heading, 'ms'] as const, ...rows.map(([name, time]) => [name, time.toFixed(1)] as const)];
  return lines.map(([name, time]) => `${name.padEnd(28)}${time.padStart(9)}\n`).join('');
}
