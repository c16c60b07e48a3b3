import fc from 'fast-check';
import { problemsIn } from '../support/fixture.js';
import { SEED } from './projects.js';

/** Ways for one name to lean on another. */
const LINKS = {
  include: (name, other) => `module ${name}; include ${other}; def f = super; end`,
  prepend: (name, other) => `module ${name}; prepend ${other}; def f = super; end`,
  extend: (name, other) => `module ${name}; extend ${other}; def self.g = f; end`,
  'late include': (name, other) => `module ${name}; end; ${name}.include ${other}`,
  superclass: (name, other) => `class ${name} < ${other}; def f = X; end`,
  'Class.new': (name, other) => `${name} = Class.new(${other}) { def f = X }`,
  alias: (name, other) => `${name} = ${other}`,
  'alias of a member': (name, other) => `${name} = ${other}::${name}`,
  'compact path': (name, other) => `module ${other}::${name}; X; end`,
  hook: (name, other) => `module ${name}; def self.included(base) = base.include(${other}); end`,
  concern: (name, other) => `module ${name}; extend ActiveSupport::Concern; include ${other}; end`,
  'method alias': (name, other) => `class Host; alias m${name} m${other}; def method_missing(*) = m${name}; end`,
  call: (name, other) => `class Host; def m${name} = m${other}; def method_missing(*) = m${name}; end`,
  require: (name, other) => `require_relative "${other}"; module ${name}; ${other}; end`,
  autoload: (name, other) => `autoload :${other}, "${other}"; class ${name} < ${other}; end`,
};

const usesOf = (name) => `class User; include ${name}; def h = [f, X]; end\n${name}.new.f\n${name}::X\n${name}.g\n`;

/** The mistake in its own file is found only if the run gets through all the rest. */
function expectToBeChecked(files) {
  const problems = problemsIn({ ...files, 'lib/zz.rb': 'class Comparable; end\n' });
  expect(problems.map(({ place, rule }) => `${place} ${rule}`)).toContain('lib/zz.rb:1 kind-mismatch');
}

test('cycles of mixins, superclasses, aliases, calls and requires come to an end', () => {
  const name = fc.constantFrom('A', 'B', 'C');
  const links = fc.array(fc.tuple(fc.constantFrom(...Object.keys(LINKS)), name, name), { minLength: 1, maxLength: 9 });
  const property = fc.property(links, fc.boolean(), (chosen, isOneFile) => {
    const files = { 'lib/user.rb': usesOf('A') };
    for (const [kind, from, to] of chosen) {
      const path = isOneFile ? 'lib/A.rb' : `lib/${from}.rb`;
      files[path] = `${files[path] ?? ''}${LINKS[kind](from, to)}\n`;
    }
    expectToBeChecked(files);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});

describe.each(Object.keys(LINKS))('a chain of 1,500 by %s', (kind) => {
  const names = Array.from({ length: 1500 }, (_, index) => `N${index}`);
  const lines = names.slice(1).map((name, index) => `${LINKS[kind](name, names[index])}\n`);
  const ends = { 'lib/N0.rb': 'module N0; end\n', 'lib/user.rb': usesOf(names.at(-1)) };

  test('in one file', () => expectToBeChecked({ ...ends, 'lib/chain.rb': lines.join('') }));

  test('with a file for each link', () => {
    const files = lines.map((line, index) => [`lib/${names[index + 1]}.rb`, line]);
    expectToBeChecked({ ...ends, ...Object.fromEntries(files) });
  });
});
