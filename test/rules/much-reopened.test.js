import { problemsIn } from '../support/fixture.js';

const TIMES = 2000;

const count = (rule, files) => problemsIn(files).filter((problem) => problem.rule === rule).length;

test('one wrong superclass among thousands of right ones', () => {
  const right = 'class Ledger < Hash; end\n'.repeat(TIMES);
  expect(count('superclass-mismatch', { 'main.rb': `${right}class Ledger < Array; end\n${right}` })).toBe(1);
});

test('thousands of superclasses that all differ', () => {
  expect(count('superclass-mismatch', { 'main.rb': 'class Row < Struct.new(:id); end\n'.repeat(TIMES) })).toBe(
    TIMES - 1,
  );
});

test('the one file that loads first, and sorts last, decides the kind', () => {
  const parts = Array.from({ length: 300 }, (_, index) => `part${index}`);
  const files = {
    'main.rb': ['version', ...parts].map((name) => `require_relative "${name}"\n`).join(''),
    'version.rb': 'class Ledger; end\n',
    ...Object.fromEntries(parts.map((name) => [`${name}.rb`, 'module Ledger; end\n'])),
  };
  expect(count('kind-mismatch', files)).toBe(parts.length);
});
