import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchApplication } from './application.js';
import { benchProject, tenfoldProject } from './corpus.js';
import { editing, EDITS } from './edits.js';

const LINTERS = ['rblint', 'rubocop', 'rbcop', 'sorbet'];
const LONE_FILE = 'module Shop; end\n\nclass Shop::Cart\n  def total(lines) = lines.sum(&:price)\nend\n';

const whole = ({ folder, fileCount, gemHome }) => ({ cwd: folder, fileCount, gemHome });
const each = (tools, run) => tools.map((tool) => ({ tool, label: tool, ...run }));
const emptyCache = ({ cache }) => rmSync(cache, { recursive: true, force: true });
const seconds = (top, bottom) => (results) => results[top]?.seconds / results[bottom]?.seconds;

/** One file edited and named, with a cache that a run on that file has filled. */
function afterEdit(project, kind, { tool, label, cacheName }) {
  const run = { ...whole(project), fileCount: 1, ...editing(project, kind) };
  return { tool, label, cacheName, ...run, primer: run };
}

function editedRow(title, projectOf) {
  const labelOf = (tool, kind) => `${tool}, ${EDITS[kind].title}`;
  return {
    title: `One file edited and named: ${title}`,
    // The kinds do not take turns, since one's edit would count in the next one's run.
    groups() {
      const project = projectOf();
      return Object.keys(EDITS).map((kind) =>
        ['rblint', 'rubocop'].map((tool) =>
          afterEdit(project, kind, { tool, label: labelOf(tool, kind), cacheName: tool }),
        ),
      );
    },
    targets: Object.entries(EDITS).map(([kind, { title, isInBase }]) => ({
      name: `rblint ÷ RuboCop, ${title}`,
      value: seconds(labelOf('rblint', kind), labelOf('rubocop', kind)),
      atMost: isInBase ? 1 : 0.6,
    })),
  };
}

/**
 * The rows of the targets table. `groups` gives lists of runs that take turns: `before` precedes each run, and `primer`
 * is an untimed one that fills the cache. `maxRuns` spares the repeats of a long one. A target's
 * `value` takes the results by label, and is NaN when it lacks one.
 */
export const ROWS = {
  cold: {
    title: 'Cold, whole project',
    groups: () => [each([...LINTERS, 'parse'], { ...whole(benchProject()), before: emptyCache })],
    targets: [
      { name: 'RuboCop ÷ rblint', value: seconds('rubocop', 'rblint'), atLeast: 3 },
      { name: 'peak memory, MB', value: ({ rblint }) => Number(rblint?.megabytes), atMost: 500 },
    ],
  },

  'cold-application': {
    title: 'Cold, the application',
    groups: () => [each(['rblint', 'rblint-without-gems'], { ...whole(benchApplication()), before: emptyCache })],
    targets: [{ name: 'with gems ÷ without', value: seconds('rblint', 'rblint-without-gems'), atMost: 2.5 }],
  },

  warm: {
    title: 'Warm, nothing changed',
    groups() {
      const project = whole(benchProject());
      return [each(LINTERS, { ...project, primer: project })];
    },
    targets: [{ name: 'RuboCop ÷ rblint', value: seconds('rubocop', 'rblint'), atLeast: 4 }],
  },

  edited: editedRow('the large project', benchProject),

  'edited-application': editedRow('the application with its gems', benchApplication),

  'edited-whole': {
    title: "One method's body edited, whole project reported",
    groups() {
      const project = benchProject();
      const run = { ...whole(project), ...editing(project, 'body'), file: undefined };
      return [each(['rblint', 'sorbet'], { ...run, primer: run })];
    },
    targets: [{ name: 'rblint ÷ Sorbet', value: seconds('rblint', 'sorbet'), atMost: 1 }],
  },

  lone: {
    title: 'A lone small file',
    groups(scratch) {
      writeFileSync(join(scratch, 'cart.rb'), LONE_FILE);
      return [each([...LINTERS, 'node'], { cwd: scratch, file: 'cart.rb', fileCount: 1, before: emptyCache })];
    },
    targets: [{ name: 'rblint ÷ `node -e 0`', value: seconds('rblint', 'node'), atMost: 3 }],
  },

  scale: {
    title: 'Ten times the files',
    groups() {
      const projects = Object.entries({ once: benchProject(), tenfold: tenfoldProject() });
      return [
        projects.map(([name, project]) => ({
          tool: 'rblint',
          label: `${name}, cold`,
          cacheName: name,
          ...whole(project),
          before: emptyCache,
          maxRuns: 1,
        })),
        projects.flatMap(([name, project]) => [
          afterEdit(project, 'body', { tool: 'rblint', label: `${name}, edited`, cacheName: name }),
          { tool: 'stat', label: `${name}, \`stat\``, ...whole(project) },
        ]),
      ];
    },
    targets: [
      {
        name: 'tenfold ÷ once, edited, beyond the added `stat`s',
        value(results) {
          const of = (label) => Number(results[label]?.seconds);
          return (of('tenfold, edited') - of('tenfold, `stat`') + of('once, `stat`')) / of('once, edited');
        },
        atMost: 2,
      },
      {
        name: 'tenfold, peak memory, MB',
        value: (results) => Number(results['tenfold, cold']?.megabytes),
        atMost: 1500,
      },
    ],
  },
};
