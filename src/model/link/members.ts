import { isBlank, isComputed } from '../../facts/name-pattern.ts';
import type { Target } from '../graph/context.ts';
import type { Gap, MethodEntry, Namespace } from '../graph/namespace.ts';
import { projectOf } from '../lookup/project.ts';
import { ScopeTable, type Site } from '../scopes/scope.ts';
import { isCertainFor } from './certainty.ts';
import { addMethodEntry } from './entries.ts';
import { isAlwaysPrivate, type DefaultVisibility } from './visibility.ts';

export type MethodDetails = Pick<
  MethodEntry,
  'is' | 'visibility' | 'body' | 'argumentCount' | 'aliasOf' | 'isModuleFunction'
>;

/** Records a method that follows the default visibility, and its copy after a bare `module_function`. */
export function addMethodWithDefault(
  target: Target,
  name: string,
  site: Site,
  details: Pick<MethodDetails, 'body' | 'argumentCount'>,
  level: DefaultVisibility,
): void {
  const isModuleFunction = level === 'module_function';
  const isPrivate = isModuleFunction || (isAlwaysPrivate(name) && target.namespace.form !== 'singleton');
  const { body, argumentCount } = details;
  const visibility = isPrivate ? 'private' : level;
  addMethod(target, name, site, { is: 'defined', visibility, body, argumentCount, isModuleFunction });
  if (!isModuleFunction && level !== undefined) return;
  const copy = { namespace: target.namespace.singleton, isExact: target.isExact && isModuleFunction };
  addMethod(copy, name, site, { ...details, is: 'defined', visibility: 'public', isModuleFunction: true });
}

export function addMethod(target: Target, name: string, site: Site, details: MethodDetails): void {
  const { namespace: owner } = target;
  const { scope, at } = site;
  if (!isComputed(name)) {
    const { is, visibility, body, argumentCount, aliasOf, isModuleFunction } = details;
    const isCertain = isCertainFor(target, site);
    // Entries are many, and one shape keeps them fast.
    const entry = { owner, name, scope, at, isCertain, is, visibility, body, argumentCount, aliasOf, isModuleFunction };
    addMethodEntry(entry);
    return;
  }
  if (isGemsMacro(target, site)) return;
  const names = details.is === 'visibility' ? [] : isBlank(name) ? undefined : [name];
  const reason = `${owner.subject.name} ${details.is === 'defined' ? 'gets' : 'changes'} methods with computed names`;
  addGap(owner, { scope, at, hides: 'methods', names, reason, does: details.is });
}

/** The replays of macros in which some name or module could not be told. */
export const incompleteReplays = new WeakSet<ScopeTable>();

export function addGap(namespace: Namespace, gap: Gap): void {
  const { table } = gap.scope;
  // The macro's own statements have left that gap already.
  if (table.replay?.isMacro) return void incompleteReplays.add(table);
  const { graph } = projectOf(gap.scope.file);
  const isBlind = namespace.subject === graph.anywhere;
  const isOwn = gap.scope.file.gem === undefined && gap.does !== 'visibility';
  if (!isBlind || (gap.hides === 'constants' && gap.names)) namespace.gaps.push(gap);
  // They are kept for the proof that a method is absent, which weighs each by the code around it.
  else if (gap.hides !== 'constants' && (isOwn || gap.names)) graph.anywhere.gaps.push({ ...gap, hides: 'methods' });
  if (isBlind && isOwn) graph.hasBlindDefinitions = true;
}

/** A method that a gem adds to a core class, such as `Module#delegate`, changes only what it is called on. */
export function isGemsMacro(target: Target, site: Site): boolean {
  return site.scope.file.gem !== undefined && isCoreMacro(target, site);
}

/** Whether the code stands in a method of a core class, and acts on whatever that is called on. */
export function isCoreMacro({ namespace, isExact }: Target, { scope }: Site): boolean {
  const host = (namespace.subject.form === 'proxy' && namespace.subject.origin) || namespace;
  return !isExact && scope.timing === 'later' && host.form !== 'singleton' && !!host.builtin?.core;
}
