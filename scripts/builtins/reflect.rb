# Lists what the running interpreter defines, as tab-separated facts:
#
#   module   NAME  KIND  SUPERCLASS  complete|partial
#   constant OWNER NAME  MODULE      public|private
#   mixins   OWNER SIDE  prepends|includes  NAME...
#   method   OWNER SIDE  NAME  VISIBILITY  MIN  MAX  yes|no|native|hidden
#
# `native` marks C code that overrides an inherited method: only a probe can tell whether it calls `super`.
# `hidden` marks a method that reflection cannot reach behind a prepended alias.
class BuiltinReflection
  # Namespaces too big, or too private, to list: their classes keep only a name, a kind and a superclass.
  OUTLINED = /\A(?:Gem|Bundler|RDoc|IRB|RBS|TypeProf|Reline|Prism|RSS|Racc|RubyVM|SyntaxSuggest|Net::IMAP|RSpec|Rack|
                Tilt|Mustermann|PowerAssert|Test::Unit|ActiveSupport|I18n|Concurrent|TZInfo|REXML::Parsers)(?:::|\z)/x
  LISTED_ANYWAY = %w[Gem::Version Gem::Requirement Racc::Parser RSpec::Core::ExampleGroup Test::Unit::TestCase].freeze
  OUTLINED_LEVELS = %w[RSpec::Core Test::Unit Net::IMAP].freeze
  NAME = Module.instance_method(:name)

  def initialize
    @private_constants = {}.compare_by_identity
    @calls_super = {}
  end

  def facts
    @facts = []
    @names = {}.compare_by_identity
    @listed = {}.compare_by_identity
    @named = ObjectSpace.each_object(Module).filter_map { |mod| NAME.bind_call(mod) }
                        .group_by { |name| name.rpartition('::').first }
    visit(Object)
    @facts
  end

  # Ruby has no way to list private constants, so they are noted as they are declared.
  def watch_private_constants
    seen = @private_constants
    original = Module.instance_method(:private_constant)
    Module.define_method(:private_constant) do |*names|
      (seen[self] ||= []).concat(names.map(&:to_sym))
      original.bind_call(self, *names)
    end
  end

  private

  def visit(mod, made_up_name = nil, needed: false)
    is_new = !@names.key?(mod)
    real_name = NAME.bind_call(mod)
    name = @names[mod] ||= real_name.nil? || real_name.start_with?('#') ? made_up_name : real_name
    is_complete = !OUTLINED.match?(name) || LISTED_ANYWAY.include?(name)
    is_open = is_complete || !name.include?('::') || OUTLINED_LEVELS.include?(name)
    should_list = (is_open || needed) && !@listed[mod]
    return name unless is_new || should_list

    @listed[mod] = true if should_list
    parent = Class === mod && mod.superclass ? visit(mod.superclass, "##{name}.superclass", needed: should_list) : nil
    add 'module', name, Class === mod ? 'class' : 'module', parent, is_complete || needed ? 'complete' : 'partial'
    return name unless should_list

    list_side(name, 'instance', mod)
    list_side(name, 'singleton', mod.singleton_class)
    list_constants(name, mod, is_complete || needed)
    name
  end

  def list_constants(owner, mod, follow_autoloads)
    visible = mod.constants(false)
    nested = @named.fetch(owner, []).map { |name| name.rpartition('::').last }.grep(/\A[A-Z]\w*\z/).map(&:to_sym)
    (visible | nested | @private_constants.fetch(mod, [])).sort.each do |name|
      next if name.start_with?('Builtin') && mod == Object
      next if !mod.const_defined?(name, false) || (mod.autoload?(name, false) && !follow_autoloads)

      value = constant_value(mod, name, visible.include?(name))
      held = Module === value ? visit(value, "##{owner}::#{name}") : nil
      add 'constant', owner, name, held, visible.include?(name) ? 'public' : 'private'
    end
  end

  def constant_value(mod, name, is_public)
    is_public ? mod.const_get(name, false) : mod.module_eval(name.to_s)
  rescue ScriptError, StandardError
    nil
  end

  def list_side(owner, side, mod)
    parent = Class === mod ? mod.superclass : nil
    chain = mod.ancestors
    chain = chain.first(chain.size - parent.ancestors.size) if parent
    position = chain.index { |entry| entry.equal?(mod) }
    { 'prepends' => chain.first(position), 'includes' => chain.drop(position + 1) }.each do |kind, mixins|
      names = mixins.map { |mixin| visit(mixin, "##{owner}.#{side}.#{mixin.instance_methods.min}", needed: true) }
      add 'mixins', owner, side, kind, *names unless names.empty?
    end
    above = chain.drop(position + 1) + [parent].compact
    %w[public protected private].each do |visibility|
      mod.__send__("#{visibility}_instance_methods", false).each do |name|
        add 'method', owner, side, name, visibility, *signature(mod, name, above)
      end
    end
    blocked_names(mod, above).each { |name| add 'method', owner, side, name, 'undefined', 0, nil, 'no' }
  end

  def blocked_names(mod, above)
    inherited = above.flat_map { |entry| entry.instance_methods + entry.private_instance_methods } if RUBY_VERSION < '3.2'
    (inherited || mod.undefined_instance_methods).reject { |name| defines?(mod, name) }
  end

  def defines?(mod, name) = mod.method_defined?(name) || mod.private_method_defined?(name)

  def signature(mod, name, above)
    method = mod.instance_method(name)
    prepended = mod.ancestors.take_while { |entry| !entry.equal?(mod) }
    method = method.super_method while method && prepended.include?(method.owner)
    return [0, nil, 'hidden'] unless method

    kinds = method.parameters.map(&:first)
    # Keywords may be written as a trailing hash, so they count as one more argument.
    most = kinds.count(:req) + kinds.count(:opt) + (kinds.intersect?(%i[key keyreq keyrest]) ? 1 : 0)
    [kinds.count(:req), kinds.include?(:rest) ? nil : most, super_use(mod, method, name, above)]
  rescue NameError
    [0, nil, 'yes']
  end

  def super_use(mod, method, name, above)
    # Only the visibility is this module's: the body is inherited.
    return 'yes' if !method.owner.equal?(mod) && method.original_name == name

    code = RubyVM::InstructionSequence.of(method)
    return 'yes' if code && invokes_super?(code)
    return 'no' if code && !code.path.start_with?('<internal:')

    above.any? { |entry| defines?(entry, name) } && !function?(name) ? 'native' : 'no'
  end

  # `IO#gets` and `Marshal.load` share a name with a function of every object, and do not override it.
  def function?(name)
    Object.private_method_defined?(name) && !name.match?(/\Ainitialize|_missing\??\z|\Asingleton_method_/)
  end

  def invokes_super?(code)
    @calls_super.fetch(code) do
      @calls_super[code] = code.to_a.flatten.any? { |item| :invokesuper.equal?(item) || :invokesuperforward.equal?(item) }
    end
  end

  def add(*fields) = @facts << fields.join("\t")
end
