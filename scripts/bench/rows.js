import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchProject, EDITED_FILE, tenfoldProject } from './corpus.js';

const LINTERS = ['rblint', 'rubocop', 'rbcop', 'sorbet'];
const LONE_FILE = 'module Shop; end\n\nclass Shop::Cart\n  def total(lines) = lines.sum(&:price)\nend\n';

const whole = ({ folder, fileCount }) => ({ cwd: folder, fileCount });
const each = (tools, run) => tools.map((tool) => ({ tool, label: tool, ...run }));
const emptyCache = ({ cache }) => rmSync(cache, { recursive: true, force: true });

const seconds = (top, bottom) => (results) => results[top]?.seconds / results[bottom]?.seconds;

/**
 * The rows of the targets table. `entries` gives the runs to time: `before` precedes each, and `primer` is an untimed
 * run that fills the cache. A target's `value` takes the results by label, and is NaN when it lacks one.
 */
export const ROWS = {
  cold: {
    title: 'Cold, whole project',
    entries: () =>
      each([...LINTERS, 'rubocop-without-prism', 'parse'], { ...whole(benchProject()), before: emptyCache }),
    targets: [
      { name: 'RuboCop ÷ rblint', value: seconds('rubocop', 'rblint'), atLeast: 6 },
      { name: 'RuboCop without Prism ÷ rblint', value: seconds('rubocop-without-prism', 'rblint'), atLeast: 6 },
      { name: 'rblint ÷ bare parse', value: seconds('rblint', 'parse'), atMost: 1.3 },
      { name: 'peak memory, MB', value: ({ rblint }) => Number(rblint?.megabytes), atMost: 500 },
    ],
  },
  warm: {
    title: 'Warm, nothing changed',
    entries() {
      const project = whole(benchProject());
      return each(LINTERS, { ...project, primer: project });
    },
    targets: [{ name: 'RuboCop ÷ rblint', value: seconds('rubocop', 'rblint'), atLeast: 4 }],
  },
  edited: {
    title: 'One file edited and named, warm',
    entries() {
      const project = benchProject();
      let edits = 0;
      const edit = {
        before: () => project.rewrite(EDITED_FILE, `module ActiveRecord\n  def self.edit${++edits} = nil\nend\n`),
        after: () => project.rewrite(EDITED_FILE, ''),
      };
      const onAll = { ...whole(project), ...edit, primer: whole(project) };
      const onOne = { cwd: project.folder, file: EDITED_FILE, fileCount: 1, ...edit };
      return [
        ...each(['rblint'], { ...onOne, primer: onAll.primer }),
        ...each(['rubocop', 'rbcop'], { ...onOne, primer: onOne }),
        ...['rblint', 'sorbet'].map((tool) => ({ tool, label: `${tool}, on the whole project`, ...onAll })),
      ];
    },
    targets: [{ name: 'rblint ÷ RuboCop', value: seconds('rblint', 'rubocop'), atMost: 0.6 }],
  },
  lone: {
    title: 'A lone small file',
    entries(scratch) {
      writeFileSync(join(scratch, 'cart.rb'), LONE_FILE);
      return each([...LINTERS, 'node'], { cwd: scratch, file: 'cart.rb', fileCount: 1, before: emptyCache });
    },
    targets: [{ name: 'rblint ÷ `node -e 0`', value: seconds('rblint', 'node'), atMost: 3 }],
  },
  scale: {
    title: 'Ten times the files, cold',
    entries: () => [
      { tool: 'rblint', label: 'rblint', ...whole(benchProject()), before: emptyCache },
      { tool: 'rblint', label: 'tenfold', ...whole(tenfoldProject()), before: emptyCache },
    ],
    targets: [
      { name: 'tenfold ÷ once, time', value: seconds('tenfold', 'rblint'), atMost: 12 },
      {
        name: 'tenfold ÷ once, memory',
        value: ({ tenfold, rblint }) => tenfold?.megabytes / rblint?.megabytes,
        atMost: 10,
      },
    ],
  },
};
