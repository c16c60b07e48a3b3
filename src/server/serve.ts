import {
  createConnection,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../assets.ts';
import type { EditorBuffer } from './buffer.ts';
import { ACTION_KINDS, codeActions } from './code-actions.ts';
import { locatorFor } from './diagnostics.ts';
import type { Snapshot } from './edited-project.ts';
import { EditorFolders } from './editor-folders.ts';
import { Messages } from './messages.ts';
import { definitionsAt, hoverAt } from './navigation.ts';
import { OpenFiles, type ServerSettings } from './open-files.ts';
import { Publisher } from './publisher.ts';
import { Turns } from './turns.ts';

const LONGEST_PAUSE = 3_600_000;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: ACTION_KINDS },
  hoverProvider: true,
  definitionProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Answers an editor on standard input and output. The connection ends the process. */
export function serve(settings: ServerSettings): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const folders = new EditorFolders();
  const messages = new Messages(connection);
  const turns = new Turns();
  const files = new OpenFiles(settings, folders, { changed: regroup, cannotWatch: (text) => messages.warn(text) });
  const publisher = new Publisher({ connection, files, folders, messages, turns });
  let client: ClientCapabilities = {};

  function regroup(): void {
    files.regroup();
    publisher.refresh();
  }

  /** Null when the buffer has changed since the question, or no project that can be opened holds it. */
  function answer<Answer>(
    uri: string,
    ask: (buffer: EditorBuffer, snapshot: Snapshot) => Answer | Promise<Answer>,
  ): Promise<Answer | null> {
    const buffer = files.bufferAt(uri);
    return turns.take(async () => {
      if (!buffer || files.bufferAt(uri) !== buffer) return null;
      const own = files.projectOf(buffer);
      for (const project of own ? [own] : files.projects) {
        const snapshot = await project.snapshot().catch(() => undefined);
        if (snapshot?.model.project.codebase.fileAt(buffer.path)) return ask(buffer, snapshot);
      }
      return null;
    });
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities;
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? (rootUri ? [rootUri] : [])) folders.add(uri);
    const pause: unknown = initializationOptions?.typingPause;
    if (typeof pause === 'number' && pause >= 0 && pause <= LONGEST_PAUSE) publisher.pauseMilliseconds = pause;
    else if (pause !== undefined)
      messages.warn('typingPause takes a number of milliseconds up to an hour, and is ignored.');
    return { capabilities: CAPABILITIES, serverInfo: { name: 'rblint', version } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) folders.remove(uri);
      for (const { uri } of added) folders.add(uri);
      regroup();
    });
  });

  documents.onDidChangeContent(({ document }) => {
    const before = files.bufferAt(document.uri);
    const buffer = files.update(document);
    if (buffer) publisher.changed(buffer, before);
  });
  documents.onDidClose(({ document }) => {
    files.remove(document.uri);
    publisher.closed(document.uri);
  });
  // A save also picks up what no watcher sees: newly installed gems, or files on a network drive.
  documents.onDidSave(() => {
    for (const project of files.projects) project.noteDiskChange();
    publisher.endTyping();
  });
  connection.onDidChangeWatchedFiles(() => files.projects.forEach((project) => project.noteDiskChange()));

  connection.onCodeAction((request) =>
    answer(request.textDocument.uri, (buffer, snapshot) => {
      const checksVersions = client.workspace?.workspaceEdit?.documentChanges === true;
      const context = { buffer, checksVersions, locate: locatorFor(snapshot, folders) };
      return codeActions(request, snapshot.reportOn(buffer.path).findings, context);
    }),
  );
  connection.onHover(({ textDocument, position }) =>
    answer(textDocument.uri, (buffer, snapshot) => {
      const readsMarkdown = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true;
      return hoverAt({ buffer, position, snapshot }, readsMarkdown);
    }),
  );
  connection.onDefinition(({ textDocument, position }) =>
    answer(textDocument.uri, (buffer, snapshot) => {
      return definitionsAt({ buffer, position, snapshot }, locatorFor(snapshot, folders));
    }),
  );

  documents.listen(connection);
  connection.listen();
}
