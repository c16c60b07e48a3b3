import type { CallStatement } from '../../src/facts/file-facts.ts';
import type { Span } from '../../src/facts/span.ts';
import type { Value } from '../../src/facts/value.ts';
import { MIXIN_CALLS } from '../../src/libraries/ruby/reflection.ts';
import {
  alwaysRuns,
  certain,
  classMethodsNameOf,
  conflictingPredecessor,
  Contenders,
  documentOf,
  factoryOf,
  hasRunBefore,
  isCall,
  isGuarded,
  isInOwnFile,
  isMadeForFolder,
  isRubysOwn,
  isSureToReopen,
  kindOf,
  likely,
  likelyModuleAt,
  namespaceAt,
  openedBy,
  programOf,
  projectOf,
  receiverOfCall,
  type Definition,
  type Kind,
  type Namespace,
  type Predecessor,
  type ProjectFile,
  type Scope,
  type Site,
} from '../../src/model/index.ts';

/** A constant that holds a class where Ruby needs a module, or the reverse. */
export interface Misuse {
  readonly at: Span;
  readonly namespace: Namespace;
}

/** A namespace that so many files of a library open is there whenever the library is used. */
const MANY = 3;

const contenders = new Contenders(({ kind }) => kind);

/** What has already made the statement's namespace one of the other kind. */
export function otherKindBefore(definition: Definition): Predecessor | 'folder' | undefined {
  const { namespace, kind, fact } = definition;
  if (!fact || (!namespace.hasRivalKinds && (namespace.builtin?.kind ?? kind) === kind)) return undefined;
  const first = conflictingPredecessor(definition, contenders.of(definition), (other) => {
    return (other === 'builtin' ? namespace.builtin : other)?.kind !== kind;
  });
  return (
    first ?? (kind === 'class' && isMadeForFolder(definition) && isSureToReopen(definition) ? 'folder' : undefined)
  );
}

/**
 * For the one definition of its kind: one of the other kind that loads with it, where their order cannot be told.
 * Whichever comes second raises.
 */
export function otherKindBeside(definition: Definition): Definition | undefined {
  const { namespace, kind, fact, scope } = definition;
  if (!fact || !namespace.hasRivalKinds || !alwaysRuns(definition)) return undefined;
  const others = contenders.of(definition).filter((other) => programOf(scope.file).seesSite(other));
  const isOutnumbered =
    others.length > 1 || (others.length === 1 && isInOwnFile(others[0]!) && !isInOwnFile(definition));
  if (!isOutnumbered || others.some((other) => other.kind === kind || other.by === 'call')) return undefined;
  const { loadOrder } = projectOf(scope.file);
  const isUsed = scope.file.loadedBy.some(({ from }) => areOfOneLibrary(scope.file, from));
  const siblings = isUsed ? others.filter((other) => areOfOneLibrary(scope.file, other.scope.file)) : [];
  const isCompany = (other: Definition): boolean =>
    loadOrder.loadTogether(scope.file, other.scope.file) || (siblings.length >= MANY && siblings.includes(other));
  const rival = others.find((other) => alwaysRuns(other) && isCompany(other) && isSureToReopen(other));
  if (!rival || !isSureToReopen(definition)) return undefined;
  return others.some((other) => other.scope.file.gem === undefined && otherKindBefore(other)) ? undefined : rival;
}

function areOfOneLibrary(one: ProjectFile, other: ProjectFile): boolean {
  return !!one.unit && one.unit === other.unit && one.role === 'library' && other.role === 'library';
}

export function* modulesInheritedIn(file: ProjectFile): Iterable<Misuse> {
  for (const { fact, scope, at, namespace, superclass } of documentOf(file).definitions) {
    const isSuspect = superclass && superclass !== namespace && kindIn(file, superclass) === 'module';
    if (isSuspect && scope.file === file) yield* misuses(fact?.superclass, { scope, at }, 'module');
  }
  for (const call of file.callsOf('new')) {
    const scope = file.scopes.get(call.scope);
    if (factoryOf(call, scope)?.superclass === 'argument') yield* misuses(call.args[0], { scope, at: call }, 'module');
  }
}

export function* classesMixedInIn(file: ProjectFile): Iterable<Misuse & { readonly call: CallStatement }> {
  for (const call of file.callsOf(...MIXIN_CALLS)) {
    const scope = file.scopes.get(call.scope);
    const [misuse] = call.args.flatMap((value) => misuses(value, { scope, at: call }, 'class'));
    if (misuse && isMixinCall(call, scope)) yield { ...misuse, call };
  }
}

/** A concern extends its includer with its `ClassMethods`, which must be a module too. */
export function* classesAsClassMethodsIn(file: ProjectFile): Iterable<Misuse> {
  for (const mixin of documentOf(file).mixins) {
    const { module: namespace, target, scope, at } = mixin;
    const isByConcern = target.form === 'singleton' && isCall(at) && at.name !== 'extend' && !scope.table.replay;
    if (
      !isByConcern ||
      !namespace.origin ||
      classMethodsNameOf(namespace.origin, programOf(file)) !== namespace.lastName
    )
      continue;
    if (mixin.isCertain && isSurely('class', namespace, file) && !isGuarded(mixin)) yield { at, namespace };
  }
}

function isMixinCall(call: CallStatement, scope: Scope): boolean {
  const receiver = receiverOfCall(call, scope);
  if (receiver) return isRubysOwn(receiver.type, call.name, scope);
  const { hook } = scope;
  // In a hook, the receiver is whichever class sets it off.
  if (call.receiver?.is === 'parameter') return call.receiver.scope === hook?.fact.id && call.receiver.index === 0;
  return !call.receiver && !!hook && scope.closest((each) => !!each.block || each === each.frame) === hook;
}

function misuses(value: Value | undefined, statement: Site, kind: Kind): Misuse[] {
  const { scope } = statement;
  if (value?.is === 'self') return misusesOfSelf(statement, kind);
  if (value?.is !== 'constant') return [];
  const likeliest = likelyModuleAt(value, scope);
  if (likeliest && kindIn(scope.file, likeliest) !== kind) return [];
  const site = { scope, at: value };
  const namespace = certain(namespaceAt(value.path, site));
  if (!namespace || !isSurely(kind, namespace, scope.file)) return [];
  const isLoaded = !!namespace.builtin?.core || namespace.definitions.some((each) => hasRunBefore(each, site));
  // Until it has loaded, a namesake further out may answer.
  const mayBeAnother = !isLoaded && (likely(namespaceAt(value.path, site, namespace)) ?? namespace) !== namespace;
  return mayBeAnother || isGuarded(site) ? [] : [{ at: value, namespace }];
}

/** `extend self` in a class, or `class Name < self` in a module. */
function misusesOfSelf(site: Site, kind: Kind): Misuse[] {
  const { fact } = site.scope;
  const namespace = openedBy(site.scope);
  return fact.is === kind && namespace && !isGuarded(site) ? [{ at: site.at, namespace }] : [];
}

/** The project may be the very library that the tables describe. */
function kindIn(file: ProjectFile, namespace: Namespace): Kind | undefined {
  const [only, more] = namespace.definitions;
  const isOwn = only?.scope.file === file && only.by === 'keyword' && !more && !namespace.builtin?.core;
  return isOwn ? only.kind : kindOf(namespace, programOf(file));
}

/** Another program's definition of the other kind is a doubt, unless this file has its own. */
function isSurely(kind: Kind, namespace: Namespace, file: ProjectFile): boolean {
  const { builtin, definitions } = namespace;
  if (kindIn(file, namespace) !== kind) return false;
  // The folder of an engine may be named after a class of its host.
  const isOnlyFolder = !builtin && definitions.every(({ by }) => by === 'folder');
  if (isOnlyFolder && definitions.some(({ scope }) => projectOf(file).autoloaded.hasUnreadHost(scope.file)))
    return false;
  const isInSight = (each: Definition): boolean => each.scope.file.role !== 'test' || programOf(file).seesSite(each);
  if (definitions.length > 0 && !builtin?.core && !definitions.some(isInSight)) return false;
  const isUndisputed = !!builtin?.core || kindOf(namespace, projectOf(file).programs.everything) === kind;
  return isUndisputed || definitions.some(({ scope }) => scope.file === file);
}
