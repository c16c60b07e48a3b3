import type { CallFact } from '../../src/facts/file-facts.ts';
import {
  alwaysRuns,
  autoloadedFileOf,
  bodyOf,
  causeOf,
  hasRunBefore,
  likely,
  lookupMethod,
  openedBy,
  ownFilesUsing,
  programOf,
  projectOf,
  receiverOfCall,
  type Mixin,
  type ProjectFile,
  type Scope,
  type Site,
} from '../../src/model/index.ts';

/** How many methods deep a set-up is followed. */
const MAX_DEPTH = 3;

/** Whether some entry point runs `first` and then `second`, also through hooks and the methods that it calls. */
export function runsBefore(first: Site, second: Site, depth = 0): boolean {
  const { table } = first.scope;
  // The statements of one run of a hook share their cause.
  if (table.replay && table === second.scope.table)
    return second.scope.isWithin(first.scope) && first.at.start < second.at.start;
  if (second.scope.table.replay?.trigger.at === first.at) return true;
  if (hasRunBefore(first, second, 'some-entry-point')) return true;
  if (depth >= MAX_DEPTH) return false;
  const [setUp, later] = [methodAround(first), methodAround(second)];
  if (setUp === later) return false;
  if (setUp && alwaysRuns(first, setUp) && callsOf(setUp).some((call) => runsBefore(call, second, depth + 1)))
    return true;
  const calls = later ? callsOf(later) : [];
  return calls.length > 0 && calls.every((call) => runsBefore(first, call, depth + 1));
}

/** Whether the class comes with the prepend, since code elsewhere cannot name it until its one body has run. */
export function isInherent(prepend: Mixin, alias: Site): boolean {
  const { scope } = causeOf(prepend);
  const user = causeOf(alias).scope;
  const { autoloaded } = projectOf(scope.file);
  const { subject } = prepend.target;
  const isInOwnBody = openedBy(scope.frame) === subject && autoloaded.fileOf(subject.name) === scope.file;
  if (!isInOwnBody || user.file === scope.file || !alwaysRuns(prepend)) return false;
  const reopenings = subject.definitions.filter((definition) => definition.scope.file === user.file);
  const isLoadedFromIt = user.file.loadedBy.some(({ from }) => from === scope.file);
  return !isLoadedFromIt && reopenings.every((definition) => autoloadedFileOf(definition) === scope.file);
}

function methodAround(site: Site): Scope | undefined {
  const { frame } = causeOf(site).scope;
  return frame.fact.is === 'def' ? frame : undefined;
}

/** The calls outside tests that are sure to mean the method. */
export function callsOf(method: Scope): Site[] {
  const { fact, file } = method;
  if (fact.is !== 'def') return [];
  const meansIt = (call: CallFact, caller: ProjectFile): boolean => {
    const type = call.name === fact.name ? receiverOfCall(call, caller.scopes.get(call.scope))?.type : undefined;
    const entry = type && likely(lookupMethod(type, fact.name, { program: programOf(caller) }))?.entry;
    return bodyOf(entry)?.fact === fact;
  };
  return ownFilesUsing([fact.name], projectOf(file))
    .filter((caller) => caller.role !== 'test')
    .flatMap((caller) => caller.uses().calls.flatMap((call) => (meansIt(call, caller) ? caller.siteOf(call) : [])));
}
