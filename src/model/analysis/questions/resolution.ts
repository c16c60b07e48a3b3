import type { ReferenceFact } from '../../../facts/file-facts.ts';
import type { Namespace } from '../../graph/namespace.ts';
import { nestingOf } from '../../inference/contexts.ts';
import { namespaceHeldBy, stepsOf, type Step } from '../../inference/paths.ts';
import { chainOf } from '../../lookup/ancestors.ts';
import { likely, type Answer } from '../../lookup/answer.ts';
import { lookupConstant, lookupMember } from '../../lookup/constants.ts';
import type { Constant, ConstantVantage } from '../../lookup/own-constant.ts';
import { documentOf, programOf } from '../../lookup/project.ts';
import type { ProjectFile } from '../../scopes/project-file.ts';
import type { Site } from '../../scopes/scope.ts';
import { momentOf } from '../../scopes/site.ts';
import { isSpeculative } from './ancestry.ts';

/** How a constant path is looked up where it stands. */
export interface Resolution {
  readonly nesting: readonly Namespace[];
  /** One for each segment, as far as the lookup gets. */
  readonly steps: readonly TracedStep[];
}

export interface TracedStep extends Step {
  /** In order. */
  readonly searched: readonly { readonly namespace: Namespace; readonly as: 'scope' | 'ancestor' }[];
  /** Found, but out of a path's reach. */
  readonly isPrivate: boolean;
  /** The class or module that the constant holds. */
  readonly holds: Namespace | undefined;
  readonly definition: Site | undefined;
}

export function resolutionOf(reference: ReferenceFact, file: ProjectFile): Resolution {
  const site = file.siteOf(reference);
  const nesting = nestingOf(site.scope);
  const vantage = { program: programOf(file), moment: momentOf(site), without: classAwaiting(reference, file) };
  const steps = stepsOf(reference.path, nesting, vantage).map((step, index) => {
    return trace(step, index === 0 ? nesting : undefined, vantage);
  });
  const blocked = steps.findIndex(({ isPrivate }) => isPrivate);
  return { nesting, steps: blocked < 0 ? steps : steps.slice(0, blocked + 1) };
}

/** The class whose superclass the reference names: it does not exist yet. */
function classAwaiting({ start }: ReferenceFact, file: ProjectFile): Namespace | undefined {
  return documentOf(file).definitions.find(({ fact, scope }) => {
    return scope.file === file && fact && fact.end <= start && start < fact.bodyStart;
  })?.namespace;
}

function trace(step: Step, nesting: readonly Namespace[] | undefined, vantage: ConstantVantage): TracedStep {
  const { program } = vantage;
  const speculative = chainOf(program.project.graph.object, program).filter(isSpeculative);
  const searched = new Map<Namespace, 'scope' | 'ancestor'>();
  const onStep: ConstantVantage['onStep'] = (namespace, as) => {
    if (!searched.has(namespace) && !speculative.some((link) => link.namespace === namespace))
      searched.set(namespace, as);
  };
  if (step.within) lookupMember(step.within, step.name, { ...vantage, onStep });
  else if (nesting) lookupConstant(step.name, nesting, { ...vantage, onStep });
  const constant = likely(step.answer);
  return {
    ...step,
    searched: [...searched].map(([namespace, as]) => ({ namespace, as })),
    isPrivate: !!step.within && step.answer.is === 'found' && step.answer.result.isPrivate === true,
    holds: constant && namespaceHeldBy(constant, program),
    definition: definitionOf(step.answer),
  };
}

function definitionOf(answer: Answer<Constant>): Site | undefined {
  const constant = likely(answer);
  if (!constant || constant.builtin?.core) return undefined;
  const written = constant.entries.filter(({ at }) => at.end > 0);
  return written.find(({ is }) => is !== 'autoload') ?? written[0];
}
