# Swaps `class` and `module`. It breaks the gem if loading raises TypeError.
class RblintSwap < RblintFault
  NAME = 'swap'.freeze
  PER_GEM = 3
  NEEDS_CONTROL = false

  def self.edits_at(node, syntax)
    return unless node.type == :MODULE || (node.type == :CLASS && !node.children[1])

    start = syntax.range_of(node).begin
    [[start...(start + node.type.size), node.type == :CLASS ? 'module' : 'class']]
  end

  private

  def symptoms(source) = [load_gem(source)].grep(TypeError).map { |error| summary_of(error) }
end
