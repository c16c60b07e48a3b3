import type { CallFact, CallStatement, UntypedCall } from '../../../facts/file-facts.ts';
import type { Origin } from '../../../facts/value.ts';
import { SENDS } from '../../../libraries/ruby/reflection.ts';
import { contextOf, receiverOfCall } from '../../inference/contexts.ts';
import { likely } from '../../lookup/answer.ts';
import { lookupMethod } from '../../lookup/methods.ts';
import { projectOf, type Project } from '../../lookup/project.ts';
import { ownFilesUsing } from '../../lookup/users.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Scope, Site } from '../../scopes/scope.ts';
import { bodyOf, isCall, isOnSelf } from '../calls.ts';
import { callsNamed, hasBaseOf } from './mentions.ts';

/** The files whose literals a computed name is made of, or `data` when it may come from anywhere. */
type Sources = ReadonlySet<ProjectFile> | 'data';

const MAX_METHODS = 12;
/** Ruby calls these, with arguments that no call shows. */
const CALLED_BY_RUBY = /^(?:initialize|call|\w+_(?:missing|added))$|^\W|=$/;

/**
 * Whether a statement that defines computed names may define this one. Where it stands in a method and works from that
 * method's parameters, it makes only what the callers' literals spell. Calls in class bodies are left out here, since
 * each counts for its own class alone.
 */
export function maySpell(site: Site, name: string): boolean {
  return sourcesOf(site) === 'data' || isSpelledByCallers(site, name);
}

/** Whether all that the statement is given can be traced, and a literal on the way could make the name. */
export function isSpelledByCallers(site: Site, name: string): boolean {
  const sources = sourcesOf(site);
  return sources !== 'data' && [...sources].some((file) => hasBaseOf(file, name));
}

function sourcesOf({ scope, at }: Site): Sources {
  const origin = isCall(at) ? (at as CallStatement).origin : undefined;
  if (origin === undefined) return 'data';
  if (origin === 'literals') return new Set([scope.file]);
  const method = scope.file.scopes.get(scope.frame.fact.id);
  const known = projectOf(scope.file).once(newSources);
  if (!known.has(method)) known.set(method, sourcesOfParameters(method));
  return known.get(method)!;
}

function newSources(): Map<Scope, Sources> {
  return new Map();
}

function sourcesOfParameters(start: Scope): Sources {
  const files = new Set<ProjectFile>();
  const methods = new Set([start]);
  for (const method of methods) {
    const { fact, file } = method;
    if (fact.is !== 'def' || method.hook || CALLED_BY_RUBY.test(fact.name) || methods.size > MAX_METHODS) return 'data';
    // A method that is named by a symbol may be called through `send`.
    if (file.uses().words.includes(fact.name) && file.uses().calls.some(isComputedSend)) return 'data';
    files.add(file);
    for (const { origin, scope } of callersOf(method, fact.name, projectOf(file))) {
      if (origin === 'data') return 'data';
      files.add(scope.file);
      if (origin === 'parameters') methods.add(scope.frame);
    }
  }
  return files;
}

function* callersOf(method: Scope, name: string, project: Project): Iterable<{ origin: Origin; scope: Scope }> {
  const { gem } = method.file;
  for (const file of [...ownFilesUsing([name], project), ...(gem === undefined ? [] : project.codebase.filesOf(gem))]) {
    for (const call of callsNamed(file, name)) {
      const scope = file.scopes.get(call.scope);
      if (!isInClassBody(call, scope) && mayEnter(method, call, scope)) yield { origin: call.origin, scope };
    }
  }
}

function isInClassBody(call: UntypedCall, scope: Scope): boolean {
  const { file, frame } = scope;
  if (frame.fact.is === 'def' || !contextOf(scope).self) return false;
  return file.callsOf(call.name).some(({ start, receiver }) => start === call.start && !receiver);
}

function mayEnter(method: Scope, call: UntypedCall | CallFact, scope: Scope): boolean {
  const isTyped = scope.file.uses().calls.includes(call);
  const receiver = isTyped && !isOnSelf(call) ? receiverOfCall(call as CallFact, scope) : undefined;
  if (!receiver?.isExact) return true;
  const found = likely(lookupMethod(receiver.type, call.name, { program: projectOf(scope.file).programs.everything }));
  return !found || bodyOf(found.entry)?.fact === method.fact;
}

function isComputedSend({ name }: CallFact): boolean {
  return SENDS.includes(name) || name === 'method';
}
