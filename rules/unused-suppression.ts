import type { Rule, SuppressionOutcome } from '../src/rule.ts';

export const unusedSuppression: Rule = {
  id: 'unused-suppression',
  severity: 'warning',
  summary: 'An `rblint:disable` comment silences nothing, or names no such rule.',
  explanation: `A comment that has outlived its finding hides the next one that turns up there, and a misspelt one
never worked.

Each rule that a comment names is judged on its own, also when that rule is turned off for the run.
\`rubocop:\` comments are never reported. In a file that could not be parsed in full, only mistakes in the comment
itself are reported, since the finding may be in the part that was not read.`,
  examples: {
    wrong: `module Pantry # rblint:disable parse-error
end
`,
    right: `module Pantry
end
`,
  },
  checksViews: true,
  reviewsSuppressions: true,
  *check({ file, suppressions = [] }) {
    for (const outcome of suppressions) {
      if (outcome.verdict === 'unused' && file.uses().problems.length > 0) continue;
      const message = messageFor(outcome);
      if (message) yield { at: outcome.at, message };
    }
  },
};

function messageFor({ verdict, name, hint }: SuppressionOutcome): string | undefined {
  switch (verdict) {
    case 'used':
      return undefined;
    case 'unused':
      return `Disabling \`${name}\` silences nothing here, and would hide a later finding. Remove it.`;
    case 'unknown-rule':
      return `This silences nothing: there is no rule \`${name}\`.${hint || ' `rblint rules` lists them.'}`;
    case 'unknown-action':
      return `This silences nothing: there is no \`rblint:${name}\` comment.${hint || ' Use `rblint:disable`.'}`;
    case 'no-rule':
      return `This silences nothing: it names no rule. Write \`rblint:${name} RULE\`.`;
    case 'nothing-to-enable':
      return `Enabling \`${name}\` does nothing: no comment on a line of its own above disables it. Remove it.`;
  }
}
