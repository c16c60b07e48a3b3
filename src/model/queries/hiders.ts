import { certain } from '../answer.ts';
import type { Constant } from '../lookup/constants.ts';
import { lookupAt } from '../lookup/paths.ts';
import type { ConstantEntry } from '../namespace.ts';
import { isStillToCome, momentOf, type Site } from '../site.ts';
import { needsNoLoading } from './namesakes.ts';
import { hasRunBefore } from './order.ts';

/** Following the loads is dear, and a namespace's own file is among the first that define it. */
const MAX_ORDERED_ENTRIES = 8;

/** Whether a constant that hides another once everything has loaded is already in the way when the site runs. */
export function isInTheWay(hider: Constant, site: Site): boolean {
  if (!hider.isCertain || certain(lookupAt(hider.name, site))?.owner !== hider.owner) return false;
  if (hider.builtin) return true;
  const { file } = site.scope;
  const moment = momentOf(site);
  const local = hider.entries.filter(({ scope, at }) => scope.file === file && at.end > 0);
  if (local.some((entry) => !isStillToCome(entry, moment, entry.from))) return true;
  // While its own file is being autoloaded, a constant counts as missing.
  if (local.length === 0 && hider.entries.some(needsNoLoading)) return true;
  const others = hider.entries.filter((entry) => entry.scope.file !== file && !needsNoLoading(entry));
  return moment
    ? others.slice(0, MAX_ORDERED_ENTRIES).some((entry) => hasRunBefore(entry, site))
    : loadsWith(site, others);
}

/** An optional part of a library hides nothing from those who leave it out. */
function loadsWith({ scope: { file } }: Site, entries: readonly ConstantEntry[]): boolean {
  const { loadOrder, autoloaded } = file.project;
  const files = entries.map(({ scope }) => scope.table.runBy);
  if (files.some((each) => autoloaded.promises.has(each))) return true;
  return loadOrder.runsOf(file).some((run) => files.some((each) => run.mayLoad(each)));
}
