import type { ConstantEntry } from '../graph/namespace.ts';
import { nestingOf } from '../inference/contexts.ts';
import { lookupAt } from '../inference/paths.ts';
import { reach } from '../loading/load-graph.ts';
import { chainOf } from '../lookup/ancestors.ts';
import { certain } from '../lookup/answer.ts';
import type { Constant } from '../lookup/own-constant.ts';
import { programOf, projectOf } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Site } from '../scopes/scope.ts';
import { isStillToCome, momentOf } from '../scopes/site.ts';
import { hasRunBefore } from './order.ts';

/** Following the loads is dear, and a namespace's own file is among the first that define it. */
const MAX_ORDERED_ENTRIES = 8;

/** Whether the nested constant that a name means once everything has loaded may be missing when the site runs. */
export function mayMeanOneFurtherOut(nearer: Constant | undefined, site: Site): boolean {
  if (!nearer) return true;
  if (nearer.owner.name === 'Object') return false;
  if (!nearer.isCertain || certain(lookupAt(nearer.name, site))?.owner !== nearer.owner) return true;
  return !isMixedInBy(nearer, site) || !(nearer.builtin || isDefinedBy(nearer.entries, site));
}

function isMixedInBy({ owner }: Constant, site: Site): boolean {
  const { file } = site.scope;
  const nesting = nestingOf(site.scope);
  if (!momentOf(site) || !nesting[0] || nesting.includes(owner)) return true;
  const mixin = chainOf(nesting[0], programOf(file)).find(({ namespace }) => namespace === owner)?.mixin;
  return !mixin || isAutoloaded(mixin) || hasRunBefore(mixin, site);
}

function isDefinedBy(entries: readonly ConstantEntry[], site: Site): boolean {
  const { file } = site.scope;
  const moment = momentOf(site);
  const [expectations, written] = [entries.filter(({ at }) => at.end === 0), entries.filter(({ at }) => at.end > 0)];
  const local = written.filter(({ scope, is }) => scope.file === file && is !== 'autoload');
  if (local.some((entry) => !isStillToCome(entry, moment, entry.from))) return true;
  // While its own file is being autoloaded, a constant counts as missing.
  if (expectations.length > 0) return !expectations.some(({ is, scope }) => is === 'autoload' && scope.file === file);
  const others = written.filter((entry) => (entry.is === 'autoload' ? local.length === 0 : entry.scope.file !== file));
  if (others.some((entry) => entry.scope.file.gem !== undefined)) return others.some(comesWithItsGem);
  return moment
    ? others.slice(0, MAX_ORDERED_ENTRIES).some((entry) => hasRunBefore(entry, site))
    : others.some(isAutoloaded) || loadsWith(site, others);
}

/** And not in a part that the gem loads only under some setting. */
function comesWithItsGem(entry: ConstantEntry): boolean {
  const sureLoaders = ({ loadedBy }: ProjectFile): ProjectFile[] =>
    loadedBy.filter(({ when, call }) => when === 'sure' || call?.name === 'autoload').map(({ from }) => from);
  const isStart = (file: ProjectFile): boolean =>
    file.gem === undefined || /\/lib\/[^/]+\.rb$/.test(file.path) || projectOf(file).autoloaded.expectations.has(file);
  return [...reach([entry.scope.file], sureLoaders)].some(isStart);
}

/** An optional part of a library hides nothing from those who leave it out. */
function loadsWith({ scope: { file } }: Site, entries: readonly ConstantEntry[]): boolean {
  const runs = projectOf(file).loadOrder.runsOf(file);
  return runs.some((run) => entries.some(({ scope }) => run.mayLoad(scope.table.runBy)));
}

function isAutoloaded({ scope: { file } }: Site): boolean {
  return projectOf(file).autoloaded.expectations.has(file);
}
