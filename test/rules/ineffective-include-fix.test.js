import { problemsIn } from '../support/fixture.js';

const PATCHES = `
module Short
  def length = 0
end
module Stopped
  def now = at(0)
end
`;

const findingsIn = (text) => problemsIn({ 'main.rb': text }).filter(({ rule }) => rule === 'ineffective-include');

test.each([
  ['String.include Short', 'String.prepend Short'],
  ['String::include(Short)', 'String::prepend(Short)'],
  ['String\n  .include(Short)', 'String\n  .prepend(Short)'],
  ['String.send(:include, Short)', 'String.send(:prepend, Short)'],
  ['String.__send__ "include", Short', 'String.__send__ "prepend", Short'],
  ['class String; include Short; end', 'class String; prepend Short; end'],
  ['String.class_eval { self.include Short }', 'String.class_eval { self.prepend Short }'],
  ['Time.extend Stopped', 'Time.singleton_class.prepend Stopped'],
  ['Time.send(:extend, Stopped)', 'Time.singleton_class.send(:prepend, Stopped)'],
  ['class Time; extend Stopped; end', 'class Time; singleton_class.prepend Stopped; end'],
  ['class << Time; include Stopped; end', 'class << Time; prepend Stopped; end'],
  ['Time.singleton_class.include Stopped', 'Time.singleton_class.prepend Stopped'],
  [
    'String.include(Module.new { include Comparable; def length = 0 })',
    'String.prepend(Module.new { include Comparable; def length = 0 })',
  ],
  [
    'String.include(Module.new { self.include Comparable; def length = 0 })',
    'String.prepend(Module.new { self.include Comparable; def length = 0 })',
  ],
])('%s', (wrong, right) => {
  const text = PATCHES + wrong;
  const [{ fix }] = findingsIn(text);
  expect(fix).toMatchObject({ safety: 'unsafe', edits: [expect.anything()] });
  const [{ start, end, text: replacement }] = fix.edits;
  expect(text.slice(0, start) + replacement + text.slice(end)).toBe(PATCHES + right);
  expect(findingsIn(PATCHES + right)).toEqual([]);
});

test.each([
  ['String.include Comparable, Short', 'other modules too'],
  ['def Short.included(base) = base.attr_reader(:unit)\nString.include Short', '`included` hook would no longer run'],
  ['def Stopped.extended(base) = puts(base)\nTime.extend Stopped', '`extended` hook would no longer run'],
  ['module Still; def self.included(base) = base.extend(Stopped); end\nTime.include Still', 'a hook mixes'],
])('withheld: %s', (wrong, reason) => {
  expect(findingsIn(PATCHES + wrong).map(({ fix }) => fix)).toEqual([{ withheld: expect.stringContaining(reason) }]);
});
