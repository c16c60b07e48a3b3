import type { Statement } from '../../facts/file-facts.ts';
import type { Receiver } from '../graph/context.ts';
import type { HookBindings } from '../graph/document.ts';
import type { Namespace } from '../graph/namespace.ts';
import { contextOf, moduleOf, receiverFor } from '../inference/contexts.ts';
import { hooksOf } from '../lookup/hooks.ts';
import { documentOf, openedBy, programOf, type Program } from '../lookup/project.ts';
import type { ProjectFile } from '../scopes/project-file.ts';
import { ScopeTable, type Replay, type Scope, type Site } from '../scopes/scope.ts';
import { causeOf } from '../scopes/site.ts';
import { withNamingFirst } from './constants.ts';
import { announcersOf, gatherAnnouncements, type Announcement } from './events.ts';

/** A module being mixed in, or a class being inherited. */
export interface Event {
  readonly module: Namespace;
  /** The hook that Ruby calls. */
  readonly name: string;
  readonly base: Receiver;
  readonly trigger: Site;
}

/** What later files need to know of the hooks that are linked so far. */
export interface HookState {
  readonly statements: Map<Scope, Statement[]>;
  /** The blocks that wait for an event, such as a class's being loaded, by that event. */
  readonly waiting: Map<string, Scope[]>;
  readonly announcements: Map<string, Announcement[]>;
  /** The hooks that have run only for known classes, with the module whose being passed on would change that. */
  readonly owners: Map<Scope, Namespace>;
}

export function noHooks(): HookState {
  return { statements: new Map(), waiting: new Map(), announcements: new Map(), owners: new Map() };
}

const MAX_NESTED_REPLAYS = 30;

/**
 * Holds back the statements of `included`, `inherited` and their like, and runs them for each class that sets them off.
 */
export class Hooks {
  private readonly statements: HookState['statements'];
  private readonly added: Scope[] = [];
  private readonly waiting: Scope[] = [];
  private readonly fired = new Set<Scope>();
  private readonly events: { event: Event; hooks: Set<Scope> }[] = [];
  private readonly running: (Replay & HookBindings)[] = [];

  constructor(
    private readonly state: HookState,
    private readonly run: (statement: Statement, table: ScopeTable) => void,
  ) {
    this.statements = state.statements;
  }

  holdBack(statement: Statement, hook: Scope): void {
    if (!this.statements.has(hook)) {
      this.statements.set(hook, []);
      this.added.push(hook);
    }
    this.statements.get(hook)!.push(statement);
  }

  /** Registers an `included do` block with the module whose body it stands in, or one that waits for an event. */
  addBlock(block: Scope): void {
    if (block.block?.event !== undefined) return void this.waiting.push(block);
    const self = contextOf(block.parent!).self;
    const module = self?.isExact ? moduleOf(self, block)?.namespace : undefined;
    module?.hookBlocks.push(block);
  }

  /** A patch of `Module`'s own hook runs for every module, and so must still do its job. */
  isTakenOverBy(module: Namespace, name: string, program: Program): boolean {
    return hooksOf(module, name, program).some(({ parent }) => openedBy(parent!)?.name !== 'Module');
  }

  fire(event: Event): void {
    const hooks = new Set(hooksOf(event.module, event.name, programOf(event.trigger.scope.file)));
    this.events.push({ event, hooks });
    for (const hook of hooks) this.replay(hook, event, true);
  }

  /** Runs the hooks that were linked after their event, and then those that no known event sets off. */
  finish(files: readonly ProjectFile[], anywhere: Namespace): void {
    this.announce(files);
    for (const { event, hooks } of this.events) {
      const { file } = causeOf(event.trigger).scope;
      for (const hook of hooksOf(event.module, event.name, programOf(file))) {
        if (!hooks.has(hook) && (hook.file !== file || event.trigger.scope.timing === 'later'))
          this.replay(hook, event, false);
      }
    }
    const { owners } = this.state;
    const passedOn = [...owners].flatMap(([hook, { isPassedOn }]) => (isPassedOn && owners.delete(hook) ? hook : []));
    for (const hook of passedOn) this.replayAnywhere(hook, anywhere);
    for (const hook of this.added) {
      const owner = hook.block?.event === undefined ? contextOf(hook.parent!).definee?.namespace.subject : undefined;
      if (!this.fired.has(hook) || owner?.isPassedOn) this.replayAnywhere(hook, anywhere);
      else if (owner) owners.set(hook, owner);
    }
  }

  private replayAnywhere(hook: Scope, anywhere: Namespace): void {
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

  /** Blocks that were linked earlier hear only of what the new files announce. */
  private announce(files: readonly ProjectFile[]): void {
    const { waiting, announcements } = this.state;
    const fresh = new Map<string, Announcement[]>();
    gatherAnnouncements(files, fresh);
    for (const [event, made] of fresh) {
      for (const block of waiting.get(event) ?? []) this.announceTo(block, made);
      announcements.set(event, [...(announcements.get(event) ?? []), ...made]);
    }
    for (const block of this.waiting) {
      const event = block.block!.event!;
      this.announceTo(block, announcements.get(event));
      waiting.set(event, [...(waiting.get(event) ?? []), block]);
    }
  }

  /** The call that hands the block in stands for its cause, since that is what ties it to a program. */
  private announceTo({ fact, block, parent, file }: Scope, written: readonly Announcement[] | undefined): void {
    if (fact.is !== 'block') return;
    const trigger = { scope: parent!, at: fact.call };
    for (const module of announcersOf(block!.event!, parent!, written)) {
      this.replay(file.scopes.get(fact.id), { module, name: fact.call.name, base: receiverFor(module), trigger }, true);
    }
  }

  private replay(hook: Scope, { module, base, trigger }: Event, isCertain: boolean): void {
    if (!this.statements.has(hook)) return;
    this.fired.add(hook);
    const isRunning = this.running.some((other) => other.hook === hook && other.base?.type === base.type);
    if (!isRunning && this.running.length < MAX_NESTED_REPLAYS) {
      this.start({ hook, self: receiverFor(module), base, trigger, isCertain });
    }
  }

  private start(replay: Replay & HookBindings): void {
    const { hook, trigger, isCertain, self, base } = replay;
    const table = new ScopeTable(hook.file, { hook, trigger, isCertain });
    documentOf(table.runBy).replays.set(table, { self, base });
    this.running.push(replay);
    for (const statement of withNamingFirst(this.statements.get(replay.hook) ?? [])) this.run(statement, table);
    this.running.pop();
  }
}
