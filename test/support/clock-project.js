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

export const COMPACT = `module Shop
end

class Shop::Cart
  def empty? = true
end
`;

/** `COMPACT` after its safe fix. */
export const NESTED = `module Shop
end

module Shop
  class Cart
    def empty? = true
  end
end
`;
