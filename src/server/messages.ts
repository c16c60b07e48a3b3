import { setImmediate } from 'node:timers/promises';
import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver/node';
import type { Notice } from '../api.ts';
import { UsageError } from '../config/usage-error.ts';
import { noticeLine } from '../report/summary-line.ts';
import { causeOf } from '../workspace/disk/errors.ts';

/** What the user is told apart from diagnostics. Each thing is said once for as long as it holds of a project. */
export class Messages {
  private readonly said = new WeakMap<object, ReadonlySet<string>>();
  private readonly read = new WeakSet<object>();

  constructor(private readonly connection: Connection) {}

  notices(project: object, notices: readonly Notice[]): void {
    this.sayWhatIsNew(project, MessageType.Info, notices.map(noticeLine));
  }

  fault(project: object, error: unknown): void {
    const isUsers = error instanceof UsageError;
    if (!isUsers) this.connection.console.error(String((error as Error | undefined)?.stack ?? error));
    const text = isUsers
      ? `Nothing is checked until this is mended: ${error.message}`
      : `internal error: ${causeOf(error)}`;
    this.sayWhatIsNew(project, MessageType.Error, [text]);
  }

  /** With nothing in the cache this takes seconds, in which no diagnostics would look like no findings. */
  async whileFirstReading<Result>(project: object, read: () => Promise<Result>): Promise<Result> {
    if (this.read.has(project)) return read();
    this.read.add(project);
    const progress = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    progress?.begin('rblint', undefined, 'Reading the project');
    await setImmediate();
    return read().finally(() => progress?.done());
  }

  warn(text: string): void {
    this.show(MessageType.Warning, text);
  }

  private sayWhatIsNew(project: object, type: MessageType, texts: readonly string[]): void {
    for (const text of texts) if (!this.said.get(project)?.has(text)) this.show(type, text);
    this.said.set(project, new Set(texts));
  }

  /** The connection's own `showErrorMessage` is a request, which some editors make the user answer. */
  private show(type: MessageType, text: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `rblint: ${text}` });
  }
}
