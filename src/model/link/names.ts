import { lastSegment, prefixOf } from '../../facts/constant-path.ts';
import type { AssignmentFact } from '../../facts/file-facts.ts';
import type { NamespaceFact } from '../../facts/scope-fact.ts';
import type { Target } from '../graph/context.ts';
import type { Definition, Namespace } from '../graph/namespace.ts';
import { moduleOf, nestingOf } from '../inference/contexts.ts';
import { factorySpelledBy } from '../inference/factories.ts';
import { lookupPath, namespaceAt, namespaceHeldBy } from '../inference/paths.ts';
import { receiverOf } from '../inference/receivers.ts';
import { likely } from '../lookup/answer.ts';
import { ownConstant } from '../lookup/own-constant.ts';
import { openedBy, programOf, projectOf, type Project } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import type { Scope } from '../scopes/scope.ts';
import { declareConstant, openNamespace } from './constants.ts';
import { addConstant, addDefinition } from './entries.ts';

export type Naming = NamespaceFact | AssignmentFact;

interface Pending {
  readonly fact: Naming;
  readonly scope: Scope;
  readonly name: string;
}

/**
 * The first phase of linking: gives a namespace to every definition whose place can be told without knowing any
 * ancestors. The rest wait for their statement to be run.
 */
export class Names {
  /** What each statement that has been declared defines, if that is a class or a module. */
  readonly declared = new Map<Naming, Definition | undefined>();
  private readonly pendingByName = new Map<string, Set<Pending>>();
  private readonly aliasNames = new Set<string>();

  constructor(private readonly project: Project) {}

  declareAll(files: readonly ProjectFile[]): void {
    let pending = this.collect(files);
    this.declareFolders();
    // A definition waits for those that may change what its path means, until only such waits are left.
    for (const patience of ['patient', 'eager', 'last'] as const) {
      for (let before = Infinity; pending.length < before;) {
        before = pending.length;
        pending = pending.filter((each) => !this.tryToDeclare(each, patience));
        this.project.graph.endRound();
      }
    }
    this.declareExpectedConstants();
  }

  /** Declares a statement that is being run, with whatever is known by now. */
  declare(fact: Naming, scope: Scope): Definition | undefined {
    if (!scope.table.replay && this.declared.has(fact)) return this.declared.get(fact);
    return this.declareIn(this.ownerByLookup(fact, scope), fact, scope);
  }

  private collect(files: readonly ProjectFile[]): Pending[] {
    const all: Pending[] = [];
    for (const file of files) {
      for (const fact of file.outline.statements) {
        if (fact.is !== 'class' && fact.is !== 'module' && fact.is !== 'assignment') continue;
        const scope = file.scopes.get(fact.scope);
        if (fact.name.is !== 'constant' || scope.hook) continue;
        const each = { fact, scope, name: lastSegment(fact.name.path) };
        all.push(each);
        if (!this.pendingByName.has(each.name)) this.pendingByName.set(each.name, new Set());
        this.pendingByName.get(each.name)!.add(each);
        if (fact.is === 'assignment' && fact.value.is === 'constant') this.aliasNames.add(each.name);
      }
    }
    return all;
  }

  private declareFolders(): void {
    const { graph, autoloaded } = this.project;
    for (const [path, setup] of autoloaded.folders) {
      const namespace = graph.named(path);
      if (namespace.definitions.some(({ by }) => by === 'folder')) continue;
      const site = { scope: setup.scopes.top, at: { start: 0, end: 0 } };
      addDefinition({ ...site, namespace, kind: 'module', by: 'folder', hasSuperclass: false });
      const { origin: owner, lastName: name } = namespace;
      addConstant({ ...site, owner: owner!, name, is: 'namespace', namespace, from: 0, isCertain: true });
    }
  }

  /** An autoloader's constant exists even where the file defines it in a way that cannot be read. */
  private declareExpectedConstants(): void {
    const { graph, autoloaded } = this.project;
    for (const [
      file,
      {
        namespace,
        names: [name],
      },
    ] of autoloaded.expectations) {
      const owner = graph.existing(namespace || 'Object');
      if (
        !owner ||
        name === undefined ||
        owner.constants.get(name)?.some(({ is, scope }) => is === 'autoload' && scope === file.scopes.top)
      )
        continue;
      const site = { scope: file.scopes.top, at: { start: 0, end: 0 } };
      addConstant({ ...site, owner, name, is: 'autoload', from: 0, isCertain: true });
    }
  }

  private tryToDeclare(pending: Pending, patience: 'patient' | 'eager' | 'last'): boolean {
    const { fact, scope, name } = pending;
    if (fact.name.is !== 'constant' || !isPlaced(scope)) return false;
    const isPatient = patience === 'patient';
    if (isPatient && this.isWaiting(pending)) return false;
    const { path } = fact.name;
    const owner = path.includes('::') ? this.ownerByName(prefixOf(path), pending, patience) : innermostOf(scope);
    if (!owner) return false;
    this.pendingByName.get(name)!.delete(pending);
    this.declareIn({ namespace: owner, isExact: true }, fact, scope);
    return true;
  }

  /** `class A` may reopen what `A = B` names, and `Struct.new` may be the project's own `Struct`. */
  private isWaiting(pending: Pending): boolean {
    const { fact, name } = pending;
    if (fact.is !== 'assignment') return this.aliasNames.has(name);
    const receiver = factorySpelledBy(fact.value)?.receiver;
    return receiver !== undefined && this.isExpected(receiver, pending);
  }

  private isExpected(name: string, asker: Pending): boolean {
    const others = this.pendingByName.get(name);
    return !!others && others.size > (others.has(asker) ? 1 : 0);
  }

  private ownerByName(prefix: string, pending: Pending, patience: 'patient' | 'eager' | 'last'): Namespace | undefined {
    const { scope, fact } = pending;
    const { graph } = this.project;
    const program = programOf(scope.file);
    if (prefix === '') return graph.object;
    const vantage = { program, moment: { file: scope.file, offset: fact.start } };
    const nesting = prefix.startsWith('::') ? [] : nestingOf(scope);
    const segments = prefix.replace(/^::/, '').split('::');
    let owner: Namespace | undefined;
    for (const [index, name] of segments.entries()) {
      if (patience === 'patient' && nesting.length > 0 && index === 0 && this.isExpected(name, pending))
        return undefined;
      const namesakes = graph.constantsNamed.get(name) ?? [];
      // Only a name that no ancestor can hold may be taken from the top level this early.
      const isOnlyTopLevel = nesting.length === 0 || namesakes.every((entry) => entry.owner === graph.object);
      const tables = owner ? [owner] : isOnlyTopLevel ? [...nesting, graph.object] : nesting;
      const constant = tables.map((table) => ownConstant(table, name, vantage)).find((each) => each !== undefined);
      const isGems = !constant && patience === 'last' && !this.isExpected(name, pending);
      if (isGems && (namesakes.length === 0 || (owner ? owner.form === 'placeholder' : nesting.length === 0))) {
        return this.ownerByLookup(fact, scope).namespace;
      }
      owner = constant && namespaceHeldBy(constant, program);
      if (!owner || (owner.form === 'placeholder' && patience !== 'last')) return undefined;
    }
    return owner;
  }

  private ownerByLookup({ name, start, end }: Naming, scope: Scope): Target {
    const { graph } = this.project;
    const site = { scope, at: { start, end } };
    if (name.is !== 'constant') {
      const receiver = name.is === 'member' ? receiverOf(name.of, scope) : undefined;
      return (receiver && moduleOf(receiver, scope)) ?? { namespace: graph.anywhere, isExact: false };
    }
    if (!name.path.includes('::')) return { namespace: innermostOf(scope), isExact: true };
    const prefix = prefixOf(name.path);
    if (prefix === '') return { namespace: graph.object, isExact: true };
    const program = programOf(scope.file);
    const tooEarly = (): Namespace | undefined => {
      const constant = likely(lookupPath(prefix, nestingOf(scope), { program }));
      return constant && namespaceHeldBy(constant, program);
    };
    const namespace = likely(namespaceAt(prefix, site)) ?? tooEarly();
    return { namespace: namespace ?? graph.openPlaceholder(prefix.replace(/^::/, '')), isExact: true };
  }

  private declareIn(owner: Target, fact: Naming, scope: Scope): Definition | undefined {
    const name =
      fact.name.is === 'constant' ? lastSegment(fact.name.path) : fact.name.is === 'member' ? fact.name.name : '?';
    const definition =
      fact.is === 'assignment'
        ? declareConstant(owner, name, fact.value, { scope, at: fact }, fact.valueEnd)
        : openNamespace(owner, name, fact, scope);
    if (!scope.table.replay) this.declared.set(fact, definition);
    return definition;
  }
}

/** Whether every lexical scope around it is known. */
function isPlaced(scope: Scope): boolean {
  return !scope.closest((each) => {
    const { fact, parent } = each;
    if (fact.is === 'singleton') return fact.of.is !== 'self' || !openedBy(parent!);
    return (fact.is === 'class' || fact.is === 'module') && !openedBy(each);
  });
}

function innermostOf(scope: Scope): Namespace {
  return nestingOf(scope)[0] ?? projectOf(scope.file).graph.object;
}
