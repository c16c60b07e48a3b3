# Finds out which C methods hand over to `super`, by putting a module behind each class and calling its methods.
# Answers with facts of the form: probed OWNER NAME yes|no
module BuiltinProbe
  ARGUMENTS = [[], [1], [0], [-1], [2.5], ['a'], [:a], [nil], [[1]], [1..2], [/a/], [Integer], [{ a: 1 }], [Object.new],
               [1, 2], %w[a b], [1r], [1i]].freeze

  class << self
    def facts
      %w[set date time pathname].each { |feature| require feature }
      samples.merge(library_samples).flat_map { |owner, makers| probe_class(owner, makers) }.join("\n")
    end

    private

    def samples
      ranges = [1..3, 1...3, 3..1, 1.0..2.0, 1..2.5, 'a'..'e', :a..:c, Time.at(0)..Time.at(1), (..3),
                Date.new(2000)..Date.new(2000, 1, 3), [1]..[2]]
      values = [[], [3, 1, 2], %w[a b], [1.5, nil], {}, { a: 1 }, +'', +'abc', :a, 1, 2**70, 1.5, 1r, 1i, nil, true, false,
                /a/, 'a'.match(/a/), Time.at(0), Date.new(2000), DateTime.new(2000), Set[1, 2], proc { 1 }, *ranges]
      by_class = values.group_by(&:class).transform_values { |group| group.map { |value| -> { value.dup } } }
      by_class.merge(
        Struct => [-> { Struct.new(:a, :b).new(1, 2) }],
        Numeric => [-> { Class.new(Numeric).new }],
        Enumerator => [-> { [1, 2].each }],
        Enumerator::Lazy => [-> { [1, 2].lazy }],
        Exception => [-> { Exception.new('a') }]
      )
    end

    # Not every build of Ruby has the compiled libraries.
    def library_samples
      { 'bigdecimal' => -> { BigDecimal('1.5') }, 'stringio' => -> { StringIO.new(+"a\nb") } }.filter_map do |feature, maker|
        require feature
        [maker.call.class, [maker]]
      rescue LoadError
        nil
      end.to_h
    end

    def probe_class(owner, makers)
      behind = Module.new
      owner.include(behind)
      names = owner.instance_methods(false).select { |name| owner.superclass.method_defined?(name) || included?(owner, name) }
      names.filter_map do |name|
        outcomes = probe_method(owner.instance_method(name), behind, makers)
        # A method that no sample call got through is left unanswered.
        "probed\t#{owner}\t#{name}\t#{outcomes.include?(:reached) ? 'yes' : 'no'}" if outcomes.any?
      end
    end

    def included?(owner, name) = owner.included_modules.any? { |mixin| mixin.method_defined?(name) }

    def probe_method(method, behind, makers)
      receivers = makers.product(ARGUMENTS, [false, true]).map { |maker, *call| [maker.call, *call] }
      behind.define_method(method.name) { |*| throw :probe, :reached }
      receivers.map do |receiver, arguments, has_block|
        catch(:probe) do
          method.bind_call(receiver, *arguments, &(bounded_block if has_block))
          :returned
        rescue StandardError
          nil
        end
      end
    ensure
      behind.remove_method(method.name)
    end

    # Some methods, such as `cycle`, would yield for ever.
    def bounded_block
      calls = 0
      proc { (calls += 1) > 20 ? throw(:probe, :returned) : 1 }
    end
  end
end
