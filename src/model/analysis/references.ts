import type { ReferenceFact } from '../../facts/file-facts.ts';
import { matcherOf } from '../../facts/name-pattern.ts';
import { CONSTANT_STUBS } from '../../libraries/conventions.ts';
import { isNeverRun } from '../../libraries/type-annotations.ts';
import { nestingOf } from '../inference/contexts.ts';
import { stepsOf, type Step } from '../inference/paths.ts';
import { memoized } from '../lookup/memo.ts';
import { programOf, projectOf, type Project } from '../lookup/project.ts';
import { ownFilesUsing } from '../lookup/users.ts';
import { isTest } from '../scopes/layout.ts';
import { patternsOf } from '../scopes/name-patterns.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { checkNumber } from '../scopes/reads.ts';
import type { Scope, Site } from '../scopes/scope.ts';
import { exitsBefore } from '../scopes/site.ts';
import { catchesNameError } from './expected-errors.ts';
import { isProbed, isRescued, isRescuedByName } from './guards.ts';

export interface ReferenceSite extends Site {
  readonly at: ReferenceFact;
}

/** Looks up a file's paths as they resolve once everything has loaded: each path once in each body. */
export class SettledPaths {
  private readonly byBody = new Map<unknown, Map<string, Step[]>>();

  constructor(private readonly ignoresDoubts = false) {}

  stepsAt({ scope, at: { path } }: ReferenceSite): Step[] {
    const nesting = nestingOf(scope);
    let known = this.byBody.get(nesting);
    if (!known) this.byBody.set(nesting, (known = new Map()));
    let steps = known.get(path);
    if (!steps)
      known.set(
        path,
        (steps = stepsOf(path, nesting, { program: programOf(scope.file), ignoresDoubts: this.ignoresDoubts })),
      );
    return steps;
  }
}

/** The steps of a path that are likely once everything has loaded. No doubt is weighed, and several rules ask. */
export function likelyStepsAt(site: ReferenceSite): Step[] {
  const { file } = site.scope;
  const last = projectOf(file).once(newLastPaths);
  if (last.file !== file || last.check !== checkNumber())
    Object.assign(last, { file, check: checkNumber(), paths: new SettledPaths(true) });
  return last.paths!.stepsAt(site);
}

/** Of one file in one check, which has then read all that they rest on. */
function newLastPaths(): { file?: ProjectFile; check?: number; paths?: SettledPaths } {
  return {};
}

/** Whether the name is some part of a constant path in the file. */
export function hasSegment(file: ProjectFile, name: string): boolean {
  return file.uses().references.some(({ path }) => segmentsOf(path).includes(name));
}

/** The project's files in which a constant path starts with the name. */
export const ownFilesMentioning = memoized((name: string, project) =>
  ownFilesUsing([name], project).filter((file) => file.mentions(name)),
);

export function segmentsOf(path: string): string[] {
  if (!path.includes(':')) return [path];
  return (path.startsWith('::') ? path.slice(2) : path).split('::');
}

/** Whether the code allows for a missing constant, or a test may supply it. */
export function isExcused(site: ReferenceSite): boolean {
  if (isProbed(site, 'constant') || catchesNameError(site) || isForTypeChecker(site)) return true;
  return mayRestOnAProbe(site) || mayBeStubbed(site.at.path, site.scope.file);
}

function isForTypeChecker({ scope }: Site): boolean {
  return !!scope.closest(({ fact }) => fact.is === 'block' && isNeverRun(fact.call));
}

/** Whether only a `rescue` of every error excuses it, which hides a slip and does not expect one. */
export function isOnlySwallowed(site: ReferenceSite): boolean {
  if (isTest(site.scope.file) || isForTypeChecker(site) || isRescuedByName(site, 'NameError', 'LoadError'))
    return false;
  return !isProbed(site, 'constant') && !mayRestOnAProbe(site) && !mayBeStubbed(site.at.path, site.scope.file);
}

/** A condition may hold the answer of a `defined?` in a variable or a predicate method, or of a rescued first try. */
function mayRestOnAProbe({ scope, at }: ReferenceSite): boolean {
  const { file, frame } = scope;
  const isDecided = (each: Scope): boolean => each.fact.is === 'branch' || exitsBefore(each, at.start).length > 0;
  if (!scope.closest((each) => each.frame === frame && isDecided(each))) return false;
  return file.uses().references.some((other) => {
    if (other.path !== at.path) return false;
    const probe = file.siteOf(other);
    const { fact } = probe.scope;
    if (fact.is === 'branch' && fact.probes === 'operand') return true;
    return other.start < at.start && probe.scope.frame === frame && isRescued(probe, 'NameError');
  });
}

/** Whether a test may set or remove a constant on the path. */
export function mayBeStubbed(path: string, file: ProjectFile): boolean {
  if (file.role === 'library') return false;
  const names = segmentsOf(path);
  const stubbed = [...stubbedNamesIn(file), ...projectOf(file).once(stubbedBySupport)];
  return stubbed.some((text) => names.some(matcherOf(text)));
}

function stubbedBySupport({ codebase }: Project): string[] {
  return codebase.ownFiles.filter(({ role }) => role === 'support').flatMap(stubbedNamesIn);
}

function stubbedNamesIn(file: ProjectFile): string[] {
  const paths = file
    .callsOf(...CONSTANT_STUBS)
    .flatMap(({ args, scope }) => patternsOf(args[0], file.scopes.get(scope)));
  return paths.flatMap(segmentsOf);
}
