import type { Statement } from '../../facts/file-facts.ts';
import { knownModules } from '../../libraries/vocabulary.ts';
import { contextOf, moduleOf, receiverFor, type Receiver } from '../contexts.ts';
import { chainOf } from '../lookup/ancestors.ts';
import type { MethodEntry, Namespace } from '../namespace.ts';
import type { Program } from '../program.ts';
import type { ProjectFile } from '../project-file.ts';
import { ScopeTable, type Replay, type Scope } from '../scope.ts';
import { causeOf, type Site } from '../site.ts';

/** A module being mixed in, or a class being inherited. */
export interface Event {
  readonly module: Namespace;
  /** The hook that Ruby calls. */
  readonly name: string;
  readonly base: Receiver;
  readonly trigger: Site;
}

const MAX_NESTED_REPLAYS = 30;

/** Holds back the statements of `included`, `inherited` and their kin, and runs them for each class that sets them off. */
export class Hooks {
  /** Every run of a hook, by the file of the statement that set it off. */
  readonly replays = new Map<ProjectFile, ScopeTable[]>();
  private readonly statements = new Map<Scope, Statement[]>();
  private readonly blocks = new Map<Namespace, Scope[]>();
  private readonly owners = new Map<string, { read: number; namespaces: Set<Namespace> }>();
  private readonly fired = new Set<Scope>();
  private readonly events: { event: Event; hooks: Set<Scope> }[] = [];
  private readonly running: Replay[] = [];

  constructor(private readonly run: (statement: Statement, table: ScopeTable) => void) {}

  holdBack(statement: Statement, hook: Scope): void {
    if (!this.statements.has(hook)) this.statements.set(hook, []);
    this.statements.get(hook)!.push(statement);
  }

  /** Registers an `included do` block with the module whose body it stands in. */
  addBlock(block: Scope): void {
    const self = contextOf(block.parent!).self;
    const module = self?.isExact ? moduleOf(self, block)?.namespace : undefined;
    if (module) this.blocks.set(module, [...(this.blocks.get(module) ?? []), block]);
  }

  has(module: Namespace, name: string, program: Program): boolean {
    return this.hooksOf(module, name, program).length > 0;
  }

  /** A patch of `Module`'s own hook runs for every module, and so must still do its job. */
  isTakenOverBy(module: Namespace, name: string, program: Program): boolean {
    return this.hooksOf(module, name, program).some(({ parent }) => parent?.opened?.name !== 'Module');
  }

  fire(event: Event): void {
    const hooks = new Set(this.hooksOf(event.module, event.name, event.trigger.scope.file.program));
    this.events.push({ event, hooks });
    for (const hook of hooks) this.replay(hook, event, true);
  }

  /** Runs the hooks that were linked after their event, and then those that no known event sets off. */
  finish(anywhere: Namespace): void {
    for (const { event, hooks } of this.events) {
      const { file } = causeOf(event.trigger).scope;
      for (const hook of this.hooksOf(event.module, event.name, file.program)) {
        if (!hooks.has(hook) && (hook.file !== file || event.trigger.scope.timing === 'later'))
          this.replay(hook, event, false);
      }
    }
    for (const hook of this.statements.keys()) {
      const owner = contextOf(hook.parent!).definee?.namespace.subject;
      if (this.fired.has(hook) && !owner?.isPassedOn) continue;
      const trigger = { scope: hook, at: { start: 0, end: 0 } };
      const self = contextOf(hook).self;
      this.start({
        hook,
        self,
        base: hook.fact.is === 'def' && hook.fact.name === 'inherited' ? self : receiverFor(anywhere, false),
        trigger,
        isCertain: false,
      });
    }
  }

  private hooksOf(module: Namespace, name: string, program: Program): Scope[] {
    const blocks = this.blocks.get(module)?.filter(({ fact }) => fact.is === 'block' && fact.call.name === name) ?? [];
    const methods: Scope[] = [];
    const owners = this.ownersOf(name, program.project.namespaces.methodsNamed.get(name));
    if (owners.size === 0) return blocks;
    for (const { namespace, isCertain } of chainOf(module.singleton, program)) {
      const entries = owners.has(namespace) ? namespace.methods.get(name) : undefined;
      if (!entries) continue;
      const bodies = program
        .visible(namespace, entries)
        .flatMap(({ body }) => (typeof body === 'object' ? [body] : []));
      methods.push(...bodies.map((body) => body.file.scopes.get(body.fact.id)));
      const last = bodies.at(-1)?.fact;
      if (isCertain && last && !('callsSuper' in last && last.callsSuper)) break;
    }
    return [...blocks, ...methods.reverse()];
  }

  /** The namespaces that define a hook of this name, short of those whose hooks a library describes. */
  private ownersOf(name: string, entries: readonly MethodEntry[] = []): ReadonlySet<Namespace> {
    if (!this.owners.has(name)) this.owners.set(name, { read: 0, namespaces: new Set() });
    const known = this.owners.get(name)!;
    for (const { owner } of entries.slice(known.read))
      if (!knownModules.has(owner.subject.name)) known.namespaces.add(owner);
    known.read = entries.length;
    return known.namespaces;
  }

  private replay(hook: Scope, { module, base, trigger }: Event, isCertain: boolean): void {
    if (!this.statements.has(hook)) return;
    this.fired.add(hook);
    const isRunning = this.running.some((other) => other.hook === hook && other.base?.type === base.type);
    if (!isRunning && this.running.length < MAX_NESTED_REPLAYS) {
      this.start({ hook, self: receiverFor(module), base, trigger, isCertain });
    }
  }

  private start(replay: Replay): void {
    const table = new ScopeTable(replay.hook.file, replay);
    const { file } = causeOf(replay.trigger).scope;
    if (!this.replays.has(file)) this.replays.set(file, []);
    this.replays.get(file)!.push(table);
    this.running.push(replay);
    for (const statement of this.statements.get(replay.hook) ?? []) this.run(statement, table);
    this.running.pop();
  }
}
