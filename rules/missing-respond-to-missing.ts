import type { Rule } from '../src/engine/rule.ts';
import { chainOf } from '../src/model/lookup/ancestors.ts';
import { kinOf } from '../src/model/lookup/kin.ts';
import { isForeign, kindOf } from '../src/model/lookup/standing.ts';
import type { Namespace } from '../src/model/namespace.ts';
import type { Program } from '../src/model/program.ts';

const COUNTERPARTS = ['respond_to_missing?', 'respond_to?'];

export const missingRespondToMissing: Rule = {
  id: 'missing-respond-to-missing',
  severity: 'warning',
  summary: '`method_missing` has no `respond_to_missing?` beside it.',
  explanation: `Without \`respond_to_missing?\`, the object answers calls that it denies having: \`respond_to?\` says false, \`method\` raises, and
code that asks before it calls passes the object by.

Either \`respond_to_missing?\` or \`respond_to?\` will do, on the same side, in any body of the class or from a project ancestor.
Silent on \`BasicObject\` descendants, with an unknown ancestor, and on a module whose includers all define it.`,
  examples: {
    wrong: `class Palette
  COLOURS = { sand: "#c2b280" }.freeze

  def method_missing(name, *) = COLOURS.fetch(name) { super }
end
`,
    right: `class Palette
  COLOURS = { sand: "#c2b280" }.freeze

  def method_missing(name, *) = COLOURS.fetch(name) { super }
  def respond_to_missing?(name, *) = COLOURS.key?(name) || super
end
`,
  },
  cop: 'Style/MissingRespondToMissing',
  *check({ file }) {
    const { program } = file;
    const reported = new Set<unknown>();
    for (const { name, is, owner, at, body, scope } of file.methods) {
      if (name !== 'method_missing' || is !== 'defined' || typeof body !== 'object' || scope.table.replay) continue;
      if (owner.subject.form === 'proxy' || reported.has(at) || isCovered(owner, program)) continue;
      const includers = kindOf(owner, program) === 'module' ? kinOf(owner, program) : undefined;
      if (includers?.length && includers.every((includer) => isCovered(includer, program))) continue;
      reported.add(at);
      const counterpart = owner.form === 'singleton' ? 'self.respond_to_missing?' : 'respond_to_missing?';
      yield {
        at,
        message: `\`respond_to?\` denies the calls that ${owner.label(name)} answers. Define \`${counterpart}\` beside it.`,
      };
    }
  },
};

function isCovered(type: Namespace, program: Program): boolean {
  const chain = chainOf(type, program).map(({ namespace }) => namespace);
  if (kindOf(type, program) === 'class' && !chain.includes(program.project.namespaces.object)) return true;
  return chain.some((namespace) => {
    if (isForeign(namespace, program.project) || namespace.gaps.some(({ hides }) => hides === 'ancestors')) return true;
    const entries = COUNTERPARTS.flatMap((name) => program.visible(namespace, namespace.methods.get(name) ?? []));
    return entries.some(({ scope }) => scope.file.gem === undefined);
  });
}
