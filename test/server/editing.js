// A project in a sandbox, with a server on it that ends with the test.
import { Client } from '../../scripts/server-bench/client.js';
import { Sandbox } from '../support/sandbox.js';

/** No test waits this long, so what is held back while typing stays so until a save. */
export const NO_PAUSE_COMES = { initializationOptions: { typingPause: 3_600_000 } };

const clients = [];
afterEach(() => Promise.all(clients.splice(0).map((client) => client.stop())));

export async function editing(files, options) {
  const project = new Sandbox(files);
  return { project, editor: await editorOn(project.root, { env: project.env, ...options }) };
}

export async function editorOn(root, options) {
  clients.push(await Client.start(root, options));
  return clients.at(-1);
}

/** Waits until the file's diagnostics are of just these rules. */
export function shows(editor, name, ...rules) {
  return editor.diagnostics(name, (diagnostics) => diagnostics.map(({ code }) => code).join() === rules.join());
}
