// The least of an editor: starts `rblint server`, keeps buffers, and waits for diagnostics. Tests use it too.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const BIN = fileURLToPath(new URL('../../bin/rblint.js', import.meta.url));

export class Client {
  /** Every publication of diagnostics, and every message shown, in order. */
  publications = [];
  messages = [];
  #documents = new Map();
  #events = new EventEmitter();

  static async start(root, { args = [], nodeArgs = [], env, patience = 30_000, ...initialization } = {}) {
    const client = new Client(root, spawn(process.execPath, [...nodeArgs, BIN, 'server', ...args], { env }), patience);
    const parameters = { processId: null, rootUri: pathToFileURL(root).href, capabilities: {}, ...initialization };
    client.initialized = await client.connection.sendRequest('initialize', parameters);
    await client.connection.sendNotification('initialized', {});
    return client;
  }

  constructor(root, server, patience) {
    Object.assign(this, { root, server, patience, stderr: '', exited: once(server, 'exit') });
    const connection = createMessageConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    const record = (list) => (item) => this.#events.emit('news', list.push(item));
    connection.onNotification('textDocument/publishDiagnostics', record(this.publications));
    connection.onNotification('window/showMessage', record(this.messages));
    connection.onClose(() => connection.dispose());
    server.stderr.on('data', (chunk) => this.#events.emit('news', (this.stderr += chunk)));
    connection.listen();
    this.connection = connection;
  }

  uri(name) {
    return pathToFileURL(resolve(this.root, name)).href;
  }

  text(name) {
    return this.#documents.get(name).getText();
  }

  open(name, text = readFileSync(resolve(this.root, name), 'utf8')) {
    this.#documents.set(name, TextDocument.create(this.uri(name), 'ruby', 1, text));
    const textDocument = { uri: this.uri(name), languageId: 'ruby', version: 1, text };
    this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  /** Replaces the text between two offsets, as one incremental change. */
  splice(name, start, end, text) {
    const document = this.#documents.get(name);
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    this.connection.sendNotification('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  replace(name, old, text) {
    const start = this.offsetOf(name, old);
    this.splice(name, start, start + old.length, text);
  }

  offsetOf(name, text) {
    const offset = this.text(name).indexOf(text);
    if (offset < 0) throw new Error(`${name} does not hold ${text}`);
    return offset;
  }

  /** `didSave` or `didClose`. */
  notify(method, name) {
    this.connection.sendNotification(`textDocument/${method}`, { textDocument: { uri: this.uri(name) } });
  }

  /** Asks about the place where `text` first starts. */
  ask(method, name, text, more = {}) {
    const position = this.#documents.get(name).positionAt(this.offsetOf(name, text));
    const place = { position, range: { start: position, end: position }, context: { diagnostics: [] } };
    const parameters = { textDocument: { uri: this.uri(name) }, ...place, ...more };
    return this.connection.sendRequest(`textDocument/${method}`, parameters);
  }

  /** The buffer's text under a range. */
  textAt(name, range) {
    return this.#documents.get(name).getText(range);
  }

  apply(name, { edit }) {
    const edits = edit.changes?.[this.uri(name)] ?? edit.documentChanges[0].edits;
    this.splice(name, 0, this.text(name).length, TextDocument.applyEdits(this.#documents.get(name), edits));
  }

  /** Waits for diagnostics of the buffer as it is now that pass the test. */
  diagnostics(name, passes = () => true) {
    const { uri, version } = this.#documents.get(name);
    return this.until(() => {
      const latest = this.publications.findLast((each) => each.uri === uri);
      return latest?.version === version && passes(latest.diagnostics) && latest.diagnostics;
    });
  }

  async until(result) {
    const signal = AbortSignal.timeout(this.patience);
    while (!result()) {
      await once(this.#events, 'news', { signal }).catch(() => {
        const state = JSON.stringify([this.publications.slice(-3), this.messages, this.stderr], undefined, 1);
        throw new Error(`The server did not send what was awaited. Its last words: ${state}`);
      });
    }
    return result();
  }

  /** Returns the exit code. */
  async stop() {
    if (this.server.exitCode === null) {
      await this.connection.sendRequest('shutdown');
      await this.connection.sendNotification('exit');
    }
    return (await this.exited)[0];
  }
}
