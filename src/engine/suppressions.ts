import { didYouMean } from '../config/did-you-mean.ts';
import { nearestRuleHint } from '../config/rule-names.ts';
import type { DirectiveComment } from '../facts/file-facts.ts';
import type { Span } from '../facts/span.ts';
import type { Rule, SuppressionOutcome } from '../rule.ts';
import { parseDirectives, type Directive } from './directives.ts';
import { RubocopComments } from './rubocop-comments.ts';
import type { SourceLines } from './source-lines.ts';

const ACTIONS = ['disable', 'disable-next-line', 'disable-file', 'enable'];
const REASON_HINT = ' Put ` -- ` before a reason.';

/** One name in one comment. */
interface Request {
  readonly name: string;
  readonly at: Span;
  used: boolean;
}

/** The lines on which a request silences a rule. */
interface Stretch {
  readonly request: Request;
  readonly from: number;
  to: number;
  awaitsEnable: boolean;
}

/** The suppression comments of one file, and which of them have silenced something. */
export class Suppressions {
  private readonly requests: Request[] = [];
  private readonly stretches = new Map<Rule, Stretch[]>();
  private readonly mistakes: SuppressionOutcome[] = [];
  private readonly rubocop: RubocopComments;

  constructor(
    comments: readonly DirectiveComment[],
    private readonly lines: SourceLines,
    private readonly rules: readonly Rule[],
    private readonly isErb: boolean,
  ) {
    for (const directive of parseDirectives(comments, lines, isErb)) this.add(directive);
    this.rubocop = new RubocopComments(comments, lines);
  }

  /** Whether a comment silences a problem that starts here. That comment then counts as used. */
  silences(rule: Rule, at: Span): boolean {
    const line = this.lines.lineOf(at.start);
    const covering = this.stretches.get(rule)?.filter(({ from, to }) => from <= line && line <= to) ?? [];
    for (const { request } of covering) request.used = true;
    return covering.length > 0 || (rule.cop !== undefined && this.rubocop.disables(rule.cop, line));
  }

  /** Whether the rule must run before `outcomes` can be trusted. */
  dependsOn(rule: Rule): boolean {
    return this.stretches.has(rule);
  }

  outcomes(): SuppressionOutcome[] {
    const judged = this.requests.map(
      ({ name, at, used }) => ({ name, at, verdict: used ? 'used' : 'unused' }) as const,
    );
    return [...judged, ...this.mistakes];
  }

  private add(directive: Directive): void {
    const { action, at } = directive;
    if (!ACTIONS.includes(action)) {
      // `disable-line` is nearest to `disable-file`, which would silence far more than was meant.
      const hint = didYouMean(action.replace(/^disable-line$/, 'disable'), ACTIONS);
      this.mistakes.push({ at, name: action, verdict: 'unknown-action', hint });
      return;
    }
    if (directive.names.length === 0) {
      if (action === 'enable') this.close(directive, this.rules);
      else this.mistakes.push({ at, name: action, verdict: 'no-rule' });
    }
    for (const { name, at, lacksComma } of directive.names) {
      const named = this.rules.filter((rule) => name === rule.id || (name === 'all' && !rule.reviewsSuppressions));
      if (named.length === 0) {
        const hint = nearestRuleHint(name, this.rules);
        const startsReason = lacksComma && !hint;
        this.mistakes.push({ at, name, verdict: 'unknown-rule', hint: startsReason ? REASON_HINT : hint });
        if (startsReason) return;
      } else if (action !== 'enable') {
        this.open(directive, { name, at, used: false }, named);
      } else if (!this.close(directive, named)) {
        this.mistakes.push({ at, name, verdict: 'nothing-to-enable' });
      }
    }
  }

  private open(directive: Directive, request: Request, rules: readonly Rule[]): void {
    // A reviewing rule has not run yet when the outcomes are drawn up, so a request for one cannot be judged.
    if (!rules.some((rule) => rule.reviewsSuppressions)) this.requests.push(request);
    for (const rule of rules) {
      if (!this.stretches.has(rule)) this.stretches.set(rule, []);
      this.stretches.get(rule)!.push({ request, ...this.reachOf(directive) });
    }
  }

  private reachOf({ action, line, lastLine, standsAlone }: Directive): Omit<Stretch, 'request'> {
    if (action === 'disable-file') return { from: 1, to: Infinity, awaitsEnable: false };
    if (action !== 'disable-next-line')
      return { from: line, to: standsAlone ? Infinity : line, awaitsEnable: standsAlone };
    const commentLine = this.isErb ? /^\s*(?:<%-?\s*#(?:(?!%>).)*%>\s*$|#(?!.*<%))/ : /^\s*#/;
    let to = lastLine + 1;
    while (commentLine.test(this.lines.textOf(to))) to++;
    return { from: line + 1, to, awaitsEnable: false };
  }

  /** Returns whether any range was open. */
  private close({ line }: Directive, rules: readonly Rule[]): boolean {
    const open = rules.flatMap((rule) => this.stretches.get(rule) ?? []).filter(({ awaitsEnable }) => awaitsEnable);
    for (const stretch of open) Object.assign(stretch, { to: line, awaitsEnable: false });
    return open.length > 0;
  }
}
