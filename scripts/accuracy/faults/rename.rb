require 'ripper'

# Gives one use of a local variable another name. It breaks the gem if no receiver of the method answers that name.
class RblintRename < RblintFault
  NAME = 'rename'.freeze
  PER_GEM = 5
  NEEDS_CONTROL = false

  # One use from each method, so that long methods do not crowd out the rest.
  def self.candidates_in(file, syntax)
    methods = RblintSyntax.descendants_of(syntax.root).select { |node| %i[DEFN DEFS].include?(node.type) }
    methods.filter_map do |method|
      uses = RblintSyntax.descendants_of(method).select { |node| use?(node, syntax) }
      new(file, syntax, uses[method.first_lineno % uses.size], method) if uses.any?
    end
  end

  # The tree also has a read for the left side of `name += 1`, and for the value of `name:`.
  def self.use?(node, syntax)
    return false unless %i[LVAR DVAR].include?(node.type) && syntax.text_of(node) == node.children[0].to_s

    !syntax.source.byteslice(syntax.range_of(node).end, 8).b.match?(%r{\A(?::|\s*(?:[-+*/%^]|[|&<>*]{1,2})=(?![=~]))})
  end

  def initialize(file, syntax, use, method)
    super(file, syntax, use, nil)
    @method = method
  end

  def name = "former_#{node.children[0]}"

  def source = @syntax.with_edits([[@syntax.range_of(node), name]])

  # Whether Ruby's parser now takes the name for a call, in this one place.
  def call?
    nodes = RblintSyntax.descendants_of(RblintSyntax.new(source).root)
    calls = nodes.select { |each| %i[VCALL FCALL].include?(each.type) && each.children[0].to_s == name }
    calls.map { |call| [call.type, call.first_lineno] } == [[:VCALL, node.first_lineno]]
  rescue SyntaxError
    false
  end

  private

  def symptoms(source)
    return [] if !call? || load_gem(source)

    owners = ObjectSpace.each_object(Module).flat_map { |mod| [mod, mod.singleton_class] }.select { |mod| owns_method?(mod) }
    receivers = ObjectSpace.each_object(Module).select { |mod| (ancestors_of(mod) & owners).any? }
    owners.any? && receivers.none? { |mod| answers?(mod) } ? ["NameError: #{name}"] : []
  end

  def ancestors_of(mod) = Module.instance_method(:ancestors).bind_call(mod)

  def method_of(mod, name) = Module.instance_method(:instance_method).bind_call(mod, name)

  def defines?(mod, name)
    %i[method_defined? private_method_defined?].any? { |test| Module.instance_method(test).bind_call(mod, name) }
  end

  def owns_method?(mod)
    name = @method.children[-2]
    defines?(mod, name) && method_of(mod, name).source_location == [file, @method.first_lineno]
  end

  def answers?(mod)
    return true if defines?(mod, name) || (!mod.is_a?(Class) && defines?(Object, name))
    return false unless defines?(mod, :method_missing) && method_of(mod, :method_missing).source_location

    receiver = mod.singleton_class? ? ObjectSpace.each_object(mod).first : Class.instance_method(:allocate).bind_call(mod)
    receiver.__send__(name)
    true
  rescue StandardError, SystemStackError => e
    !(e.is_a?(NameError) && e.name.to_s == name)
  end
end

# Renames a local variable everywhere but at one use, which keeps a name that other code may well have too.
class RblintStale < RblintRename
  NAME = 'stale'.freeze
  PER_GEM = 3

  def name = node.children[0].to_s

  def source
    start = @syntax.range_of(@method).begin
    previous = nil
    edits = Ripper.lex(@syntax.text_of(@method)).filter_map do |_, type, text|
      is_variable = type == :on_ident && text == name && !%w[. &. :: : def].include?(previous)
      range = start...(start += text.bytesize)
      previous = text unless text.strip.empty?
      [range, "renamed_#{name}"] if is_variable && range != @syntax.range_of(node)
    end
    @syntax.with_edits(edits)
  end
end
