import { rblint } from './source.js';

const { chainOf, gapsOf, isForeign } = rblint;

/** The namespace's ancestors, if the model claims to know them all. */
export function completeAncestryOf(namespace, program) {
  const { project } = program;
  const chain = chainOf(namespace, program);
  const isKnown = ({ namespace: each, isCertain }) =>
    isCertain &&
    each.subject.form !== 'placeholder' &&
    !isForeign(each, project) &&
    !program.visible(each, gapsOf(each, project)).some(({ hides }) => hides === 'ancestors');
  return chain.every(isKnown) ? chain.map((link) => link.namespace) : undefined;
}
