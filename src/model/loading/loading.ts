import type { ProjectInput } from '../../facts/project-input.ts';
import { usesFramework } from '../../libraries/conventions.ts';
import { Codebase } from '../scopes/codebase.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { Autoloaded } from './autoloaded.ts';
import { Dependencies } from './dependencies.ts';
import { Features } from './features.ts';
import { connectByCalls, connectByLibraries, settleLoads, type UnresolvedRequire } from './load-graph.ts';
import { LoadOrder } from './load-order.ts';
import { Memberships } from './programs.ts';
import { indexSettings, type SettingIndex } from './setting-index.ts';
import { surveyOf } from './survey.ts';

/** Which file loads which, which files run together, and in what order. */
export interface Loading {
  readonly codebase: Codebase;
  readonly dependencies: Dependencies;
  readonly autoloaded: Autoloaded;
  readonly memberships: Memberships;
  readonly loadOrder: LoadOrder;
  /** The paths whose subclasses a library asked for. */
  readonly surveyedSuperclasses: ReadonlySet<string>;
}

/** What is known of some files' loads, whatever is added to them: the gems', before the project's. */
export interface Connections {
  readonly codebase: Codebase;
  readonly settings: SettingIndex;
  readonly unresolved: UnresolvedRequire[];
}

export function noConnections(root: string): Connections {
  return { codebase: new Codebase(root), settings: new Map(), unresolved: [] };
}

/**
 * Adds the input's files that `connections` lacks, which has either all the gems' or none, and gives them. What libraries load is left for the last call, since
 * it depends on the application.
 */
export function followLoads(
  input: ProjectInput,
  connections: Connections,
  isLast: boolean,
): { loading: Loading; added: ProjectFile[] } {
  const { codebase, settings, unresolved } = connections;
  const hasGems = codebase.files.length > 0;
  const added = codebase.add(hasGems ? input.files.filter(({ gem }) => gem === undefined) : input.files);
  indexSettings(added, settings);
  const surveyedSuperclasses = new Set<string>();
  const survey = surveyOf(codebase, settings, input, surveyedSuperclasses);
  const dependencies = new Dependencies(input, usesFramework(survey));
  const autoloaded = new Autoloaded(codebase, survey);
  const evaluatesUnknownFiles = connectByCalls(added, {
    features: new Features(codebase, input.loadPaths, dependencies.areMostlyRead ? autoloaded : undefined),
    unresolved,
  });
  for (const each of unresolved) dependencies.noteRequire(each.text, each, each);
  const bootFiles = isLast ? connectByLibraries(codebase, survey, autoloaded) : [];
  settleLoads(added, evaluatesUnknownFiles);
  const memberships = new Memberships(codebase, added);
  const loadOrder = new LoadOrder(codebase, bootFiles);
  return { loading: { codebase, dependencies, autoloaded, memberships, loadOrder, surveyedSuperclasses }, added };
}
