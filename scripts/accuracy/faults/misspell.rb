# Misspells a helper that `method_missing` calls on self. It breaks the gem if an unknown call then overflows the stack.
class RblintMisspell < RblintFault
  NAME = 'misspell'.freeze
  PER_GEM = 8
  NEEDS_CONTROL = true
  PATIENCE = 10

  def self.candidates_in(file, syntax)
    handlers = RblintSyntax.descendants_of(syntax.root).select do |node|
      %i[DEFN DEFS].include?(node.type) && node.children[-2] == :method_missing
    end
    handlers.flat_map do |handler|
      helpers = RblintSyntax.descendants_of(handler).select { |node| helper?(node, syntax) }.uniq { |call| call.children[0] }
      helpers.map do |call|
        start = syntax.range_of(call).begin
        new(file, syntax, handler, [[start...start, call.children[0][0]]])
      end
    end
  end

  def self.helper?(node, syntax)
    name = node.children[0]
    %i[VCALL FCALL].include?(node.type) && !Object.new.respond_to?(name, true) && syntax.text_of(node).start_with?(name.to_s)
  end

  private

  def symptoms(source)
    return [] if load_gem(source)

    owner = ObjectSpace.each_object(Module).find { |mod| holds_handler?(mod) }
    require 'timeout'
    Timeout.timeout(PATIENCE) { instance_of(owner).__send__(:a_name_that_nothing_defines) } if owner
    []
  rescue SystemStackError
    ['SystemStackError']
  rescue StandardError, ScriptError
    []
  end

  def holds_handler?(mod)
    method = Module.instance_method(:instance_method).bind_call(mod, :method_missing)
    method.owner.equal?(mod) && method.source_location == [file, node.first_lineno]
  rescue NameError
    false
  end

  def instance_of(owner)
    return ObjectSpace.each_object(owner).first if owner.singleton_class?

    user = owner.is_a?(Class) ? owner : ObjectSpace.each_object(Class).select { |each| each.include?(owner) }.min_by(&:inspect)
    return Object.new.extend(owner) unless user

    user.singleton_class? ? instance_of(user) : Class.instance_method(:allocate).bind_call(user)
  end
end
