require_relative '../reflection/references'

# Turns `module A; class B` into `class A::B`. It breaks the gem if a constant that was found now raises NameError.
class RblintCollapse < RblintFault
  NAME = 'collapse'.freeze
  PER_GEM = 5
  NEEDS_CONTROL = true

  def self.edits_at(node, syntax)
    return unless namespace?(node) && node.first_column.zero?

    chain = [node]
    chain << only_child(chain.last) while only_child(chain.last)
    return if chain.size < 2

    outer, inner, name = [node, chain.last, chain.last.children[0]].map { |each| syntax.range_of(each) }
    blanks = [outer.begin...inner.begin, inner.end...outer.end].map { |range| [range, syntax.source.byteslice(range).delete("^\n")] }
    [*blanks, [name, chain.map { |each| syntax.text_of(each.children[0]) }.join('::')]]
  end

  def self.namespace?(node) = %i[CLASS MODULE].include?(node&.type)

  def self.only_child(node)
    body = node.children.last.children.last
    statements = body&.type == :BLOCK ? body.children.compact.reject { |each| each.type == :BEGIN } : [body]
    has_superclass = node.type == :CLASS && node.children[1]
    statements.first if statements.size == 1 && namespace?(statements.first) && !has_superclass
  end

  private

  def symptoms(source)
    @references = RblintReferences.new
    error = load_gem(source)
    return error.instance_of?(NameError) ? [summary_of(error)] : [] if error

    lost = @references.outcomes.select { |outcome| outcome.is_resolved == false }.map(&:reference)
    lost.map { |reference| "NameError: #{reference.path} on line #{reference.node.first_lineno}" }
  end

  def compile(source) = @references.compile(file, source)
end
