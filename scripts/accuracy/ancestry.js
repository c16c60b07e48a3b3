// The share of an application's classes whose ancestry rblint knows in full, without its gems and with them.
// Usage: node scripts/accuracy/ancestry.js [--reasons] [APP...]
import { parseArgs } from 'node:util';
import { apps, installGemsOf, markAsProject } from './corpus.js';
import { rblint, readProject } from './source.js';
import { percent, printTable } from './tally.js';

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { reasons: { type: 'boolean' } } });

/** The ancestry of each named class that the project's own files define. */
function ancestriesIn({ codebase: { files } }) {
  const own = files.filter(({ gem }) => gem === undefined).flatMap((file) => rblint.documentOf(file).definitions);
  const classes = own.filter(({ kind, namespace }) => kind === 'class' && namespace.form === 'named');
  const programs = new Map(classes.map(({ namespace, scope }) => [namespace, rblint.programOf(scope.file)]));
  return [...programs].map(([namespace, program]) => rblint.ancestryOf(namespace, program));
}

const reachesObject = ({ ancestors }) =>
  ancestors.some(({ namespace }) => namespace.name === 'BasicObject') &&
  ancestors.every(({ namespace }) => namespace.form !== 'placeholder');

const rows = [];
for (const name of positionals.length > 0 ? positionals : ['postal']) {
  const app = apps.find((each) => each.name === name);
  if (!app) throw new Error(`${name} is not in apps.txt`);
  const folder = markAsProject(app.folder, app.howToGet);
  installGemsOf(folder);
  for (const gems of [false, true]) {
    const all = ancestriesIn(rblint.buildProject(await readProject(folder, { gems })));
    const share = (test) => percent(all.filter(test).length, all.length);
    const isComplete = ({ doubts }) => doubts.length === 0;
    rows.push([`${name} ${gems ? 'with' : 'without'} gems`, all.length, share(reachesObject), share(isComplete)]);
    if (gems && flags.reasons) for (const doubt of all.flatMap(({ doubts }) => doubts)) console.log(doubt);
  }
}
printTable([['', 'classes', 'every ancestor resolved', 'complete'], ...rows]);
