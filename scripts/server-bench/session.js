// An editing session in a Rails application. Its edits stay in the buffers, so the application is never changed.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from './client.js';

const OTHER_OPEN_FILES = 4;
const PROBE = '\n  def probe_name\n    [:probe_word, 0]\n  end\n';
const WRONG_LINE = '    NoSuchProbeConstant\n';

/** Letters that differ from step to step, so that no text comes twice. */
const lettersOf = (step) =>
  [...step.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('');

/** Each edit returns once the server has published diagnostics for the text that it made. */
export class Session {
  #step = 26 ** 2;

  /** `file` must end with the `end` of a class. `env` holds `GEM_HOME`, and `cache` is a folder. */
  static async start({ application, file, env, cache, nodeArgs }) {
    const client = await Client.start(application, { args: ['--cache-dir', cache], env, nodeArgs, patience: 600_000 });
    const others = readdirSync(join(application, 'app/controllers'))
      .map((name) => `app/controllers/${name}`)
      .filter((name) => name.endsWith('.rb') && name !== file);
    const session = new Session(client, file, others.sort().slice(0, OTHER_OPEN_FILES));
    for (const name of [...session.others, file]) client.open(name);
    await client.diagnostics(file);
    const end = client.text(file).lastIndexOf('\nend');
    client.splice(file, end, end, PROBE);
    await client.diagnostics(file);
    return session;
  }

  constructor(client, file, others) {
    Object.assign(this, { client, file, others });
  }

  typeInBody() {
    return this.#retype(/(?<=:probe_word)\w*/);
  }

  typeInMethodName() {
    return this.#retype(/(?<=def probe_name)\w*/);
  }

  /** Pastes a line with an error and waits for that error, or else takes the line out and waits for it to go. */
  async toggleError() {
    const { client, file } = this;
    const isWrong = client.text(file).includes(WRONG_LINE);
    if (isWrong) client.replace(file, WRONG_LINE, '');
    else client.replace(file, '    [:probe_word', `${WRONG_LINE}    [:probe_word`);
    const diagnostics = await client.diagnostics(file);
    if (diagnostics.some(({ message }) => message.includes(WRONG_LINE.trim())) === isWrong) {
      throw new Error(`The error in ${file} was not ${isWrong ? 'cleared' : 'reported'}`);
    }
  }

  /** Returns once the other open files are checked too, since the server answers in turn. */
  async settle() {
    await this.client.ask('hover', this.file, 'probe_word');
  }

  #retype(letters) {
    const { client, file } = this;
    const { 0: old, index } = letters.exec(client.text(file));
    client.splice(file, index, index + old.length, lettersOf(this.#step++));
    return client.diagnostics(file);
  }
}
