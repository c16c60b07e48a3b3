import type { ProjectInput } from '../../facts/project-input.ts';
import { usesFramework } from '../../libraries/conventions.ts';
import { Codebase } from '../scopes/codebase.ts';
import { Autoloaded } from './autoloaded.ts';
import { Dependencies } from './dependencies.ts';
import { Features } from './features.ts';
import { connectFiles } from './load-graph.ts';
import { LoadOrder } from './load-order.ts';
import { Memberships } from './programs.ts';
import { surveyOf } from './survey.ts';

/** Which file loads which, which files run together, and in what order. */
export interface Loading {
  readonly codebase: Codebase;
  readonly dependencies: Dependencies;
  readonly autoloaded: Autoloaded;
  readonly memberships: Memberships;
  readonly loadOrder: LoadOrder;
}

export function followLoads(input: ProjectInput): Loading {
  const codebase = new Codebase(input);
  const survey = surveyOf(codebase, input);
  const dependencies = new Dependencies(input, usesFramework(survey));
  const autoloaded = new Autoloaded(codebase, survey);
  const features = new Features(codebase, input.loadPaths);
  const bootFiles = connectFiles(codebase, survey, { features, dependencies, autoloaded });
  const memberships = new Memberships(codebase);
  return { codebase, dependencies, autoloaded, memberships, loadOrder: new LoadOrder(codebase, bootFiles) };
}
