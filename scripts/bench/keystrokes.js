import { measureKeystrokes } from '../server-bench/measure.js';
import { benchApplication } from './application.js';
import { editing } from './edits.js';
import { measure } from './measure.js';
import { formatRow, summarize } from './table.js';

/** The server's row, as Markdown: its time from a keystroke to diagnostics, beside RuboCop's command on that file. */
export async function keystrokeRow(rubocop, runs, scratch) {
  const application = benchApplication();
  const { folder, gemHome, edited } = application;
  const cache = `${scratch}/keystrokes`;
  const env = { ...process.env, GEM_HOME: gemHome };
  const times = await measureKeystrokes({ application: folder, file: edited.file, env, cache, runs: 4 * runs });
  const results = Object.fromEntries(
    Object.entries(times).map(([kind, all]) => [kind, summarize(all.map((seconds) => ({ seconds })))]),
  );

  const { file, before, after } = editing(application, 'body');
  const runRubocop = () => (before(), measure(rubocop, { cwd: folder, cache, file, fileCount: 1, scratch }));
  try {
    if (rubocop) results.rubocop = summarize(Array.from({ length: runs + 1 }, runRubocop).slice(1));
  } finally {
    after();
  }
  const targets = Object.keys(times).map((kind) => {
    return { name: `${kind} ÷ RuboCop`, value: () => results[kind].seconds / results.rubocop?.seconds, atMost: 0.2 };
  });
  return formatRow({ title: 'From a keystroke to diagnostics, in the application with its gems', targets }, results);
}
