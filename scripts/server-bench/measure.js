// What the benchmark asks of the language server. Both take the options of `Session.start`.
import { fileURLToPath } from 'node:url';
import { Session } from './session.js';

const EDITS = {
  "a keystroke in a method's body": (session) => session.typeInBody(),
  'a line that causes or clears an error': (session) => session.toggleError(),
  "a keystroke in a method's name": (session) => session.typeInMethodName(),
};

/** For each kind of edit, the seconds from sending it to the diagnostics of that file: `{ [kind]: seconds[] }`. */
export async function measureKeystrokes({ runs = 20, ...options }) {
  const session = await Session.start(options);
  const times = {};
  try {
    for (const [kind, edit] of Object.entries(EDITS)) {
      times[kind] = [];
      for (let run = 0; run < runs; run++) {
        await session.settle();
        const start = performance.now();
        await edit(session);
        times[kind].push((performance.now() - start) / 1000);
      }
    }
  } finally {
    await session.client.stop();
  }
  return times;
}

/**
 * The server's megabytes after a collection, at the start and after each tenth of the edits, each as
 * `{ edits, heap, resident }`. The heap counts buffers too. Of every 20 edits one renames a method, two cause and clear
 * an error, and the rest are in a body. Every 100th is followed by a save, on which the server reads the disk again.
 */
export async function measureMemory({ edits = 1000, onSample, ...options }) {
  const nodeArgs = ['--expose-gc', '--require', fileURLToPath(new URL('report-memory.cjs', import.meta.url))];
  const session = await Session.start({ ...options, nodeArgs });
  const { client, file } = session;
  const samples = [];
  const sample = async (done) => {
    await session.settle();
    client.server.kill('SIGUSR2');
    const line = await client.until(() => client.stderr.match(/(?<=^memory ).*(?=\n)/gm)?.[samples.length]);
    const { heapUsed, arrayBuffers, rss } = JSON.parse(line);
    samples.push({ edits: done, heap: (heapUsed + arrayBuffers) / 1e6, resident: rss / 1e6 });
    onSample?.(samples.at(-1));
  };
  try {
    await sample(0);
    for (let done = 1; done <= edits; done++) {
      const phase = done % 20;
      await (phase === 5
        ? session.typeInMethodName()
        : phase === 10 || phase === 11
          ? session.toggleError()
          : session.typeInBody());
      if (done % 100 === 50) client.notify('didSave', file);
      if (done % Math.ceil(edits / 10) === 0) await sample(done);
    }
  } finally {
    await client.stop();
  }
  return samples;
}
