import type { UnparsedFact } from '../../facts/file-facts.ts';
import { isStatement } from '../../libraries/vocabulary.ts';
import { nestingOf } from '../inference/contexts.ts';
import { projectOf } from '../lookup/project.ts';
import type { Scope } from '../scopes/scope.ts';
import { addConstant, addMethodEntry } from './entries.ts';
import { addGap } from './members.ts';

/** The region may define anything in the scopes around it, and any of its words anywhere. */
export function markUnparsed(fact: UnparsedFact, scope: Scope): void {
  if (scope.frame.fact.is === 'def' && !fact.words.some(mayDefine)) return;
  const { graph } = projectOf(scope.file);
  const site = { scope, at: { start: 0, end: 0 } };
  for (const { subject } of nestingOf(scope)) {
    const gap = { ...site, hides: 'ancestors', reason: `a part of ${subject.name} could not be parsed` } as const;
    for (const side of [subject, subject.singleton]) addGap(side, gap);
  }
  const owner = graph.anywhere;
  for (const name of fact.words) {
    if (!/^\p{Lu}/u.test(name)) {
      for (const each of [name, `${name}=`])
        addMethodEntry({ ...site, owner, name: each, is: 'defined', visibility: undefined, isCertain: false });
      continue;
    }
    for (const { namespace } of graph.constantsNamed.get(name) ?? []) {
      if (!namespace || namespace.builtin?.core) continue;
      const gap = {
        ...site,
        hides: 'members',
        isRemote: true,
        reason: `${name} is named in code that could not be parsed`,
      } as const;
      for (const side of [namespace, namespace.singleton]) addGap(side, gap);
    }
    addConstant({ ...site, owner, name, is: 'value', from: 0, isCertain: false });
  }
}

function mayDefine(word: string): boolean {
  return /^(?:def|class|module)$/.test(word) || isStatement(word);
}
