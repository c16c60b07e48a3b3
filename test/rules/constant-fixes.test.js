import { problemsIn } from '../support/fixture.js';

function fixesIn(rule, text) {
  return problemsIn({ 'main.rb': text })
    .filter((problem) => problem.rule === rule)
    .map(({ fix }) => fix);
}

/** The text with every fix of the rule applied, which must leave the rule nothing to report. */
function fixed(rule, text) {
  const fixes = fixesIn(rule, text);
  expect(new Set(fixes.map(({ safety }) => safety))).toEqual(new Set(['unsafe']));
  const edits = fixes.flatMap(({ edits }) => edits).sort((a, b) => b.start - a.start);
  const result = edits.reduce((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text);
  expect(fixesIn(rule, result)).toEqual([]);
  return result;
}

describe('unreachable-constant', () => {
  const MILL = `TOP = 1
module Mill
  SPEED = 3
  SECRET = 4
  private_constant :SECRET
  class Part
    SIZE = 1
  end
end
`;

  test.each([
    ['class Mill::Wheel; def a = "#{@@}"; end', 'SPEED', 'Mill::SPEED'],
    ['class Mill::Wheel; def a = @@; end', 'Part::SIZE', 'Mill::Part::SIZE'],
    ['class Mill::Wheel < @@; end', 'Part', 'Mill::Part'],
    ['class Mill::Wheel; class @@::Bolt; end; end', 'Part', 'Mill::Part'],
    ['class Mill::Wheel; Mill = 1; def a = @@; end', 'SPEED', '::Mill::SPEED'],
    ['Mill::Part.class_eval { def a = @@ }', 'SIZE', 'Mill::Part::SIZE'],
    ['module Mill; def self.a = @@; end', 'Mill::SECRET', 'SECRET'],
    ['def a = @@', 'Mill::TOP', 'TOP'],
    ['module Shop; module Mill; end; def self.a = @@; end', 'Mill::SPEED', '::Mill::SPEED'],
    ['class Blank < BasicObject; def a = @@; end', 'Mill::SPEED', '::Mill::SPEED'],
  ])('%s: %s becomes %s', (code, before, after) => {
    expect(fixed('unreachable-constant', MILL + code.replace('@@', before))).toBe(MILL + code.replace('@@', after));
  });

  test.each([
    ['def a = Mill::SECRET', 'no spelling reaches the constant from here'],
    ['class Mill::Wheel; def a = { SPEED: }; end', 'the name may be a hash key too'],
  ])('%s has no fix', (code, withheld) => {
    expect(fixesIn('unreachable-constant', MILL + code)).toEqual([{ withheld }]);
  });
});

describe('top-level-include', () => {
  test.each([
    ['include Math', 'extend Math'],
    ['include(Math, Comparable) if ARGV.empty?', 'extend(Math, Comparable) if ARGV.empty?'],
    ['self.include Math', 'self.extend Math'],
    ['send(:include, Math)', 'send(:extend, Math)'],
  ])('%s becomes %s', (before, after) => {
    expect(fixed('top-level-include', before)).toBe(after);
  });
});
