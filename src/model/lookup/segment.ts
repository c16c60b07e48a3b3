import type { Mixin, Namespace } from '../graph/namespace.ts';
import type { Chain, Link } from './ancestors.ts';
import type { Program } from './project.ts';

/** A link, or the place ahead of it where the modules that are prepended to it begin. */
interface Slot {
  readonly link: Link;
  readonly isHead: boolean;
}

/** A mixin, and the link of the module that it goes into. */
interface Arrival {
  readonly mixin: Mixin;
  readonly into: Link;
}

/**
 * The links from a namespace's first prepended module to its last included one. Mixins are replayed in the order in
 * which they happen, as Ruby's `include_modules_at` does them, since what one adds depends on what is there by then.
 */
export class Segment {
  private readonly own: Link;
  private readonly slots: Slot[];
  private readonly members = new Set<Namespace>();
  /** The next to happen is the last. */
  private readonly arrivals: Arrival[] = [];

  constructor(
    namespace: Namespace,
    private readonly inherited: Chain,
    private readonly program: Program,
    private readonly chainOf: (module: Namespace) => Chain,
  ) {
    this.own = { namespace, isCertain: true, since: 0 };
    this.slots = slotsOf([this.own]);
    this.expectMixinsOf(this.own);
  }

  /** The tables list mixins flat, so the module brings no others. */
  addBuiltin(kind: Mixin['kind'], namespace: Namespace, isCertain: boolean): void {
    this.insert(kind, this.own, slotsOf([{ namespace, isCertain, since: 0 }]));
  }

  finish(): Link[] {
    for (let next = this.arrivals.pop(); next; next = this.arrivals.pop()) this.replay(next);
    return linksOf(this.slots);
  }

  private expectMixinsOf(into: Link): void {
    const { namespace, since } = into;
    if ((namespace.mixins.at(-1)?.sequence ?? 0) <= since) return;
    for (const mixin of this.program.visible(namespace, namespace.mixins)) {
      if (mixin.sequence > since) this.arrivals.push({ mixin, into });
    }
    this.arrivals.sort((a, b) => b.mixin.sequence - a.mixin.sequence);
  }

  private replay({ mixin, into }: Arrival): void {
    const { kind, module, sequence } = mixin;
    const isLateInclude = kind === 'include' && into !== this.own;
    if (isLateInclude && this.hasBehind(into, module, sequence)) return;
    const isCertain = mixin.isCertain && into.isCertain && !(isLateInclude && mayBeWithheld(mixin));
    const copies = new Map<Link, Link>();
    const added = slotsOf(this.chainOf(module)).filter(({ link }) => link.since < sequence);
    for (const { link } of added) {
      copies.set(link, {
        namespace: link.namespace,
        isCertain: isCertain && link.isCertain,
        since: sequence,
        mixin: link.mixin ?? mixin,
        completedBy: mixin,
      });
    }
    this.insert(
      kind,
      into,
      added.map(({ link, isHead }) => ({ link: copies.get(link)!, isHead })),
    );
  }

  private insert(kind: Mixin['kind'], into: Link, added: readonly Slot[]): void {
    const { slots } = this;
    const head = slots.findIndex(({ link }) => link === into);
    const bodyAt = (): number => slots.findLastIndex(({ link }) => link === into);
    let cursor = kind === 'include' ? bodyAt() : head;
    for (const slot of added) {
      const { link, isHead } = slot;
      if (link.namespace === this.own.namespace) continue;
      const end = kind === 'include' ? slots.length : bodyAt();
      const existing = this.members.has(link.namespace)
        ? slots.findIndex(
            (other, at) => at > head && at < end && other.isHead === isHead && standsFor(other.link, link),
          )
        : -1;
      if (existing >= 0) cursor = Math.max(cursor, existing);
      else if (kind === 'prepend' || link.since === 0 || !this.inherited.some((other) => standsFor(other, link))) {
        slots.splice(++cursor, 0, slot);
        if (isHead) continue;
        this.members.add(link.namespace);
        this.expectMixinsOf(link);
      }
    }
  }

  private hasBehind(link: Link, module: Namespace, sequence: number): boolean {
    const behind = this.slots.slice(this.slots.findIndex((slot) => slot.link === link)).map((slot) => slot.link);
    const wanted = { namespace: module, isCertain: true, since: sequence };
    return [...behind, ...this.inherited].some((other) => standsFor(other, wanted));
  }
}

function standsFor(existing: Link, added: Link): boolean {
  return (
    existing.namespace === added.namespace && existing.since <= added.since && (existing.isCertain || !added.isCertain)
  );
}

/** Before 3.4, Ruby stops handing a late include on to a module's includers at the first one that has it already. */
function mayBeWithheld({ target, module, sequence }: Mixin): boolean {
  const earlier = ({ mixedInto }: Namespace): Mixin[] => mixedInto.filter((each) => each.sequence < sequence);
  const [first, second] = earlier(target);
  const hasSeveral = !!second || (!!first && earlier(first.target).length > 0);
  return hasSeveral && earlier(module).length > 0;
}

function slotsOf(chain: Chain): Slot[] {
  const slots: Slot[] = [];
  for (const link of chain) {
    for (const head of link.leadsTo ?? []) slots.push({ link: head, isHead: true });
    if (!link.hasPrepends) slots.push({ link, isHead: true });
    slots.push({ link, isHead: false });
  }
  return slots;
}

function linksOf(slots: readonly Slot[]): Link[] {
  const links: Link[] = [];
  let heads: Link[] = [];
  for (const { link, isHead } of slots) {
    if (isHead) {
      heads.push(link);
      continue;
    }
    if (heads.at(-1) === link) heads.pop();
    else link.hasPrepends = true;
    if (heads.length > 0) [link.leadsTo, heads] = [heads, []];
    links.push(link);
  }
  return links;
}
