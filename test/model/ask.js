// Asks the model of a fixture one question, and gives the answer as short text.
import { chainOf, lookupAt, lookupMethod, programOf } from '../../src/model/index.ts';
import { modelOf } from '../support/fixture.js';

export function fileIn(project, path = 'main.rb') {
  return project.codebase.fileAt(`${project.codebase.root}/${path}`);
}

function typeIn(project, name) {
  const isSingleton = name.endsWith('.singleton');
  const namespace = project.graph.named(name.replace('.singleton', ''));
  return isSingleton ? namespace.singleton : namespace;
}

/** The chain up to the first core ancestor, with `?` after what is uncertain. */
export function ancestors(fixture, name, { from, ...settings } = {}) {
  const project = modelOf(fixture, settings);
  const chain = chainOf(typeIn(project, name), programOf(fileIn(project, from)));
  const end = chain.findIndex(({ namespace }, index) => index > 0 && namespace.builtin?.core);
  return chain
    .slice(0, end < 0 ? undefined : end)
    .map(({ namespace, isCertain }) => namespace.name + (isCertain ? '' : '?'));
}

/** `K#m` or `K.m`: `public Owner#m`, `absent` or `unknown`. */
export function method(fixture, label, { from, ...settings } = {}) {
  const project = modelOf(fixture, settings);
  const [, owner, side, name] = /^([\w:]+)([#.])(.+)$/.exec(label);
  const type = typeIn(project, side === '.' ? `${owner}.singleton` : owner);
  const answer = lookupMethod(type, name, { program: programOf(fileIn(project, from)) });
  return answer.is === 'found' ? `${answer.result.visibility} ${answer.result.owner.label(name)}` : answer.is;
}

/** What the file's last reference spelled `path` means: a full name, `absent` or `unknown`. */
export function constant(fixture, path, { from, ...settings } = {}) {
  const file = fileIn(modelOf(fixture, settings), from);
  const reference = file.uses().references.findLast((each) => each.path === path);
  const answer = lookupAt(path, file.siteOf(reference));
  return answer.is === 'found' ? answer.result.owner.pathOf(answer.result.name) : answer.is;
}
