import fc from 'fast-check';
import { buildProject } from '../../src/model/index.ts';
import { projectOf } from '../support/fixture.js';
import { describeGraph } from '../support/graph.js';
import { restorerOf } from '../support/restorer.js';

const SEED = Number(process.env.SEED ?? 1);
const PATHS = ['lib/a.rb', 'lib/b.rb', 'lib/a/c.rb', 'main.rb'];

const oneOf = (...items) => fc.constantFrom(...items);
const classes = oneOf('Base', 'Heir', 'Other', 'Outer::Inner', 'Inner', 'Fresh', 'StandardError');
const modules = oneOf('Loud', 'Soft', 'Outer', 'Comparable', 'Enumerable', 'Extra');
const method = oneOf('ring', 'tone', 'each', '==', 'first');

const newClass = fc.tuple(oneOf('Fresh', 'Newer', 'Inner'), fc.option(classes), fc.option(method), fc.option(modules));
const loose = fc.oneof(
  modules.map((name) => `include ${name}`),
  method.map((name) => `def ${name}() = 1`),
  newClass.map(
    ([name, parent, it, mixin]) =>
      `class ${name}${parent ? ` < ${parent}` : ''}\n${mixin ? `include ${mixin}` : 'private'}\n${it ? `def ${it}() = 1` : ''}\nend`,
  ),
  method.map((name) => `module Extra\ndef ${name}() = 1\nend`),
);
/** These look things up while they are linked. */
const asking = fc.oneof(
  method.map((name) => `alias old ${name}`),
  fc.oneof(classes, modules).map((name) => `register ${name}`),
  modules.map((name) => `prepend ${name}`),
  modules.map((name) => `extend ${name}`),
  oneOf('private', 'Part.include Soft', 'class Part; end', 'class Piece < Part; end', 'module Soft; end'),
  oneOf('def self.included(base) = base.attr_reader(:tone)', 'def self.inherited(heir) = heir.include(Loud)'),
);
const head = oneOf(
  ...['class Base', 'class Heir < Base', 'class Other < Heir', 'class Outer::Inner < Base', 'class Outer::Inner::Deep'],
  ...['module Loud', 'module Soft', 'module Outer', 'module Outer::Loud'],
);
const body = fc.record({ head, members: fc.array(fc.oneof(loose, asking), { maxLength: 3 }) });
const file = fc.record({
  requires: fc.subarray(['a', 'b', 'a/c']),
  bodies: fc.array(body, { minLength: 1, maxLength: 3 }),
});
const edit = fc.record({ places: fc.array(fc.nat(11), { minLength: 3, maxLength: 3 }), added: fc.option(loose) });

function textsOf(files) {
  const lines = ({ head, members }) => (head ? [head, ...members, 'end'] : members);
  const textOf = ({ requires, bodies }) => [...requires.map((it) => `require '${it}'`), ...bodies.flatMap(lines), ''];
  return Object.fromEntries(files.map((each, index) => [PATHS[index], textOf(each).join('\n')]));
}

function apply(files, { places: [inFiles, inBodies, inMembers], added }) {
  const { bodies } = files[inFiles % files.length];
  const place = inBodies % (bodies.length + 1);
  if (place === bodies.length) return added && bodies.splice(inMembers % (place + 1), 0, { members: [added] });
  const { members } = bodies[place];
  return members.splice(inMembers % (members.length + 1), added ? 0 : 1, ...(added ? [added] : []));
}

test('statements that are linked into a stored model leave the graph that linking anew does', () => {
  let restored = 0;
  const changes = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 10, maxLength: 10 });
  const property = fc.property(fc.array(file, { minLength: 2, maxLength: 4 }), changes, (files, alternatives) => {
    const restore = restorerOf(textsOf(files));
    for (const edits of alternatives) {
      const edited = JSON.parse(JSON.stringify(files));
      for (const each of edits) apply(edited, each);
      const input = projectOf(textsOf(edited), { build: (given) => given });
      const project = restore(input);
      if (!project) continue;
      const texts = [textsOf(files), textsOf(edited)];
      expect([texts, describeGraph(project)]).toEqual([texts, describeGraph(buildProject(input))]);
      restored += 1;
    }
  });
  fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 150) });
  expect(restored).toBeGreaterThan(200);
}, 600_000);
