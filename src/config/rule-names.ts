import type { Rule } from '../rule.ts';
import { didYouMean } from './did-you-mean.ts';
import { UsageError } from './usage-error.ts';

/** @throws UsageError when there is none. */
export function ruleNamed(id: string, rules: readonly Rule[]): Rule {
  const rule = rules.find((candidate) => candidate.id === id);
  if (!rule) throw new UsageError(unknownRule(id, rules));
  return rule;
}

export function unknownRule(name: string, rules: readonly Rule[]): string {
  return `Unknown rule \`${name}\`.${nearestRuleHint(name, rules) || ' `rblint rules` lists them.'}`;
}

/** As `didYouMean`, and knows a rule by its RuboCop cop too. */
export function nearestRuleHint(name: string, rules: readonly Rule[]): string {
  const ids = rules.map(({ id }) => id);
  return didYouMean(rules.find(({ cop }) => cop === name)?.id ?? name, ids);
}
