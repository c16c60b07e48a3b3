# Reflection gives no bounds for a C method with optional arguments, so each count is tried.
# Only the methods of plain values are asked, since a call to them has no effect outside the value.
# Answers with facts of the form: bounded OWNER NAME MIN MAX
module BuiltinArityProbe
  COUNTS = (0..6)

  class << self
    def facts
      samples.flat_map do |owner, sample|
        methods = owner.instance_methods(false).map { |name| owner.instance_method(name) }
        methods.select { |method| method.parameters == [[:rest]] }.filter_map { |method| fact(owner, method, sample) }
      end.join("\n")
    end

    private

    def samples
      values = [[1], { a: 1 }, 'a', :a, 1, 1.5, 1r, 1..2, /a/, Time.at(0), Exception.new]
      collection = Class.new { include Enumerable; def each(*) = yield(1) }.new
      values.to_h { |value| [value.class, value] }.merge(Enumerable => collection, Struct => Struct.new(:a).new)
    end

    def fact(owner, method, sample)
      taken = COUNTS.select { |count| takes?(method, sample, count) }
      ['bounded', owner, method.name, *taken.minmax].join("\t") if taken.any? && taken.last < COUNTS.last
    end

    # A block may change what a method takes, and keywords count as one argument.
    def takes?(method, sample, count)
      arguments = Array.new(count) { Object.new }
      calls = [[arguments, {}], *([[arguments.drop(1), { probe: 1 }]] if count > 0)]
      calls.product([nil, proc { throw :probe, true }]).any? do |(positional, keywords), block|
        catch(:probe) { method.bind_call(sample.dup, *positional, **keywords, &block).then { true } }
      rescue StandardError => e
        !e.message.start_with?('wrong number of arguments')
      end
    end
  end
end
