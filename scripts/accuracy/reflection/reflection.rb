# What Ruby says of the loaded program, as plain data.
class RblintReflection
  ANONYMOUS = '(anonymous)'.freeze
  VISIBILITIES = %w[public protected private].freeze
  IDENTICAL = BasicObject.instance_method(:equal?)

  # Made before the program loads, so as to tell its modules from those that were there.
  def initialize
    @earlier = ObjectSpace.each_object(Module).each_with_object({}.compare_by_identity) { |mod, all| all[mod] = true }
    @originals = Hash.new { |all, name| all[name] = Module.instance_method(name) }
    @labels = {}.compare_by_identity
  end

  # Describes the references, and both sides of each named module that is first defined in one of the files.
  def describe(files, outcomes)
    @modules = ObjectSpace.each_object(Module).to_a
    @modules.each { |mod| @labels[mod.singleton_class] = "#<Class:#{label(mod)}>" unless ask(mod, :singleton_class?) }
    own = @modules.select { |mod| !@earlier[mod] && files.include?(file_of(mod)) }.sort_by { |mod| label(mod) }
    {
      version: RUBY_VERSION[/\d+\.\d+/],
      modules: own.map { |mod| { name: label(mod), instance: side(mod), singleton: side(mod.singleton_class) } },
      references: outcomes.map { |outcome| reference(outcome) }
    }
  end

  private

  # Goes round whatever the module has put in place of Module's own method.
  def ask(mod, method, *arguments) = @originals[method].bind_call(mod, *arguments)

  def label(mod)
    @labels[mod] ||= (name = ask(mod, :name)) && !name.start_with?('#') ? name : ANONYMOUS
  end

  def file_of(mod)
    *outer, name = label(mod).split('::')
    return if name.start_with?('(', '#')

    owner = outer.reduce(Object) { |namespace, segment| ask(namespace, :const_get, segment.to_sym, false) }
    ask(owner, :const_source_location, name, false)&.first if IDENTICAL.bind_call(ask(owner, :const_get, name, false), mod)
  rescue StandardError, ScriptError
    nil
  end

  def side(mod)
    ancestors = ask(mod, :ancestors)
    methods = VISIBILITIES.flat_map do |visibility|
      ask(mod, :"#{visibility}_instance_methods").map { |name| [name, "#{visibility} in #{owner_of(mod, name, ancestors)}"] }
    end
    { ancestors: ancestors.map { |ancestor| label(ancestor) }, methods: methods.to_h }
  end

  # For an alias, `owner` depends on the version of Ruby; this gives the module that holds the alias.
  def owner_of(mod, name, ancestors)
    method = ask(mod, :instance_method, name)
    return label(method.owner) if method.original_name == name

    label(ancestors.find { |each| ask(each, :method_defined?, name, false) || ask(each, :private_method_defined?, name, false) } || method.owner)
  rescue NameError
    'no module'
  end

  # `holders` have a constant of that name, and `owners` are those of them that hold the very value.
  def reference(outcome)
    node, path = outcome.reference.node, outcome.reference.path
    name = path[/[^:]+\z/].to_sym
    owners = holders_of(name).select { |mod| outcome.is_resolved && IDENTICAL.bind_call(ask(mod, :const_get, name, false), outcome.value) }
    {
      file: outcome.file, line: node.first_lineno, offset: outcome.syntax.offset_of(node), path: path,
      isResolved: outcome.is_resolved, owners: owners.map { |mod| label(mod) }, holders: holders_of(name).map { |mod| label(mod) }
    }
  end

  def holders_of(name)
    (@holders ||= {})[name] ||= (@modules + @modules.reject { |mod| ask(mod, :singleton_class?) }.map(&:singleton_class)).select do |mod|
      ask(mod, :const_defined?, name, false) && !ask(mod, :autoload?, name, false)
    end.uniq
  end
end
