import { listOf, placeOf } from '../../src/engine/wording.ts';
import type { NamespaceFact } from '../../src/facts/scope-fact.ts';
import { outerSegmentsOf, skippedNamesOf, spelledInFull, type ProjectFile } from '../../src/model/index.ts';
import type { Problem, Rule } from '../../src/rule.ts';
import { changedMeaningsIn, type ChangedMeaning } from './safety/changed-meanings.ts';
import { Layout } from './fix/layout.ts';
import { nestDefinition } from './fix/nest-definition.ts';
import { nestingPlanOf } from './safety/plan.ts';

export const compactNesting: Rule = {
  id: 'compact-nesting',
  severity: 'warning',
  summary: 'A class or module is defined by a path, so constant lookup skips the namespaces on it.',
  explanation: `\`class A::B\` opens one lexical scope, where \`module A; class B\` opens two. In the compact body a bare name
never finds \`A\`'s constants: it raises \`NameError\`, or quietly means a top-level constant of the same name.

The message names the scopes that are skipped, and any constant in the body that would mean something else if nested.

The fix nests the definition, with each namespace's real keyword. It is withheld, with the reason, unless every name is
known to keep its meaning.

Silent on \`class ::A\`, \`class A < B::C\`, \`class self::A\`, \`class expression::A\` and \`class << A::B\`.`,
  examples: {
    wrong: `RETRIES = 10

module Mailroom
  RETRIES = 2
end

class Mailroom::Delivery
  def attempts = RETRIES # 10
end
`,
    right: `RETRIES = 10

module Mailroom
  RETRIES = 2

  class Delivery
    def attempts = RETRIES # 2
  end
end
`,
  },
  options: {
    'allow-harmless': {
      default: false,
      description: 'Report only definitions with a constant that would mean something else if nested.',
    },
  },
  cop: 'Style/ClassAndModuleChildren',
  fixes: 'safe',
  *check({ file, options, text }) {
    let layout: Layout | undefined;
    for (const fact of file.outline.statements) {
      if ((fact.is !== 'class' && fact.is !== 'module') || outerSegmentsOf(fact).length === 0) continue;
      const changes = changedMeaningsIn(fact, file);
      if (changes.length === 0 && options['allow-harmless']) continue;
      const plan = nestingPlanOf(fact, file);
      const fix =
        'obstacle' in plan
          ? { withheld: plan.obstacle }
          : nestDefinition(fact, plan, (layout ??= new Layout(text(), file.uses().verbatim)));
      yield { ...problemFor(fact, changes, file), fix };
    }
  },
};

function problemFor(fact: NamespaceFact, changes: readonly ChangedMeaning[], file: ProjectFile): Problem {
  const skipped = skippedNamesOf(fact, file);
  const effect = changes.length > 0 ? `, so ${listOf(changes.map(describe))}` : '';
  return {
    at: fact,
    isProminent: changes.length > 0 || undefined,
    message:
      skipped.length > 0
        ? `Constant lookup in this ${fact.is} skips ${listOf(skipped)}${effect}. Nest the definition.`
        : `This ${fact.is} is defined by a path, though it is already inside ${outerSegmentsOf(fact).join('::')}. Define it there by its plain name.`,
    related: changes.flatMap(({ reference, nested }) => [
      { file, at: reference, message: `\`${nested.name}\` is used here` },
      ...placeOf(
        nested.entries.findLast(({ is }) => is !== 'autoload'),
        `${nested.owner.pathOf(nested.name)} is defined here`,
      ),
    ]),
  };
}

function describe({ nested, compact }: ChangedMeaning): string {
  const meant = nested.owner.pathOf(nested.name);
  if (!compact) return `\`${nested.name}\` does not find ${meant}`;
  return `\`${nested.name}\` means ${spelledInFull(compact)} and not ${meant}`;
}
