import { setImmediate } from 'node:timers/promises';
import type { Connection, Diagnostic } from 'vscode-languageserver/node';
import type { Finding } from '../api.ts';
import { parseProblems } from '../workspace/parse-problems.ts';
import type { EditorBuffer } from './buffer.ts';
import { diagnosticOf, failureDiagnostic, locatorFor } from './diagnostics.ts';
import type { EditedProject, Snapshot } from './edited-project.ts';
import type { EditorFolders } from './editor-folders.ts';
import type { Messages } from './messages.ts';
import type { OpenFiles } from './open-files.ts';
import type { Turns } from './turns.ts';
import { alreadyShown, kindOfChange, type ChangeKind } from './typing.ts';

/** Lets the changes that arrived during a check be read, so that they are checked as one. */
const GATHERING_MILLISECONDS = 2;

/** After a dot one stops to think, or to read a list of completions. */
const PAUSES_AFTER_DANGLING = 8;

export interface PublisherParts {
  readonly connection: Connection;
  readonly files: OpenFiles;
  readonly folders: EditorFolders;
  readonly messages: Messages;
  readonly turns: Turns;
}

interface Publication {
  readonly findings: readonly Finding[];
  /** The version and the diagnostics as they were sent. */
  readonly signature: string;
  /** How many regions of the buffer did not parse. */
  readonly unparsed: number;
}

/** The last change, until a pause or a save follows it. */
interface Typing {
  readonly buffer: EditorBuffer;
  readonly kind: ChangeKind;
  readonly pause: NodeJS.Timeout;
}

/**
 * Keeps the editor's diagnostics up to date. Half-typed code has faults that nobody needs to hear of, so while a line
 * is typed findings only go, and while it does not parse nothing changes. The rest follows at the first pause.
 */
export class Publisher {
  pauseMilliseconds = 750;
  private readonly published = new Map<string, Publication>();
  private typing: Typing | undefined;
  private latestUri: string | undefined;
  private gathering: NodeJS.Timeout | undefined;
  private round = 0;

  constructor(private readonly parts: PublisherParts) {}

  /** `before` is undefined for a file that was just opened. */
  changed(buffer: EditorBuffer, before: EditorBuffer | undefined): void {
    const isUnderWay = this.isWithinLine && this.latestUri === buffer.uri;
    this.latestUri = buffer.uri;
    this.endTyping();
    if (!before || this.pauseMilliseconds === 0) return;
    const kind = kindOfChange(before.text, buffer.text, isUnderWay);
    const wait = this.pauseMilliseconds * (kind === 'dangling' ? PAUSES_AFTER_DANGLING : 1);
    this.typing = { buffer, kind, pause: setTimeout(() => this.endTyping(), wait) };
  }

  closed(uri: string): void {
    if (this.published.delete(uri)) void this.parts.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.endTyping();
  }

  endTyping(): void {
    clearTimeout(this.typing?.pause);
    this.typing = undefined;
    this.refresh();
  }

  refresh(): void {
    const round = ++this.round;
    clearTimeout(this.gathering);
    const start = (): void => void this.parts.turns.take(() => this.publishAll(round));
    this.gathering = setTimeout(start, GATHERING_MILLISECONDS);
  }

  private get isWithinLine(): boolean {
    return this.typing !== undefined && this.typing.kind !== 'other';
  }

  /** Gives up as soon as there is a later round. */
  private async publishAll(round: number): Promise<void> {
    for (const project of this.parts.files.projects) {
      try {
        if (round !== this.round || (await this.isHalfTyped(project)) || round !== this.round) continue;
        const snapshot = await this.parts.messages.whileFirstReading(project, () => project.snapshot());
        for (const buffer of this.latestFirst(snapshot)) {
          if (round !== this.round) return;
          this.publish(buffer, snapshot, project);
          await setImmediate();
        }
      } catch (error) {
        this.parts.messages.fault(project, error);
        for (const buffer of project.buffers.values()) this.send(buffer, [], { findings: [], unparsed: 0 });
      }
    }
  }

  private async isHalfTyped({ buffers }: EditedProject): Promise<boolean> {
    const buffer = this.typing?.buffer;
    if (!buffer || !buffers.has(buffer.path)) return false;
    if (this.typing?.kind === 'dangling') return true;
    return (await parseProblems(buffer.text, buffer.path)).length > (this.published.get(buffer.uri)?.unparsed ?? 0);
  }

  private latestFirst({ buffers }: Snapshot): EditorBuffer[] {
    const rank = ({ uri }: EditorBuffer): number => Number(uri !== this.latestUri);
    return [...buffers.values()].sort((a, b) => rank(a) - rank(b));
  }

  private publish(buffer: EditorBuffer, snapshot: Snapshot, project: EditedProject): void {
    const report = snapshot.reportOn(buffer.path);
    const shown = this.published.get(buffer.uri)?.findings;
    const findings = shown && this.isWithinLine ? alreadyShown(report.findings, shown) : report.findings;
    const locate = locatorFor(snapshot, this.parts.folders);
    const diagnostics = [
      ...report.failures.map((failure) => failureDiagnostic(failure, buffer)),
      ...findings.map((finding) => diagnosticOf(finding, locate)),
    ];
    const unparsed = snapshot.model.project.codebase.fileAt(buffer.path)?.uses().problems.length ?? 0;
    this.send(buffer, diagnostics, { findings, unparsed });
    if (!this.typing) this.parts.messages.notices(project, report.notices ?? []);
  }

  private send({ uri, version }: EditorBuffer, diagnostics: Diagnostic[], state: Omit<Publication, 'signature'>): void {
    const signature = JSON.stringify([version, diagnostics]);
    const isNew = this.published.get(uri)?.signature !== signature;
    this.published.set(uri, { ...state, signature });
    if (isNew) void this.parts.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
