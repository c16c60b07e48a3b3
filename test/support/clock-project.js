// A small project whose one error shows only when both of its files are known.
export const CLOCK = {
  Gemfile: '',
  'lib/clock.rb': `class Clock
  def now = Time.now
end
`,
};

export const PATCH = `require_relative 'clock'

module Frozen
  def now = Time.at(0)
end

Clock.include Frozen
`;

/** What the text report says of `PATCH` saved as `lib/patch.rb`. */
export const PATCH_FINDING = 'lib/patch.rb:7:1: error[ineffective-include]';

export const FIXED_PATCH = PATCH.replace('include', 'prepend');
