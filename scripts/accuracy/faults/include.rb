# Turns `prepend` into `include`. It breaks the gem if the target then answers a method of the module itself, and has no `super`.
class RblintInclude < RblintFault
  NAME = 'include'.freeze
  PER_GEM = 15
  NEEDS_CONTROL = false

  def self.edits_at(node, syntax)
    return unless %i[CALL FCALL].include?(node.type)

    call = /\bprepend(?=[ (,]+(?:::)?(?:[A-Z]|self\b))/.match(syntax.text_of(node).b)
    return unless call && %i[prepend send __send__].include?(node.children[-2])

    start = syntax.range_of(node).begin
    [[(start + call.begin(0))...(start + call.end(0)), 'include']]
  end

  private

  def symptoms(source)
    includes = watch_includes
    return [] if load_gem(source)

    includes.flat_map do |target, modules|
      names = modules.flat_map { |mod| mod.instance_methods(false) + mod.private_instance_methods(false) }
      names.select { |name| hides?(target, name) }.map { |name| "#{target} answers `#{name}` itself" }
    end
  end

  def watch_includes
    includes = []
    path, lines = file, node.first_lineno..node.last_lineno
    Module.prepend(Module.new do
      define_method(:include) do |*modules|
        place = caller_locations(1, 1).first
        includes << [self, modules] if place.path == path && lines.cover?(place.lineno)
        super(*modules)
      end
    end)
    includes
  end

  def hides?(target, name)
    method = target.instance_method(name)
    method = method.super_method while method && target.ancestors.index(method.owner) < target.ancestors.index(target)
    method&.owner == target && !RubyVM::InstructionSequence.disasm(method)&.include?('invokesuper')
  rescue NameError
    false
  end
end
