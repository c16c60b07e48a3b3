require_relative '../gems/subject'
require_relative '../reflection/syntax'

# One change to one file of a gem. A kind of fault says where it can be planted, and what shows that it broke the gem.
class RblintFault
  attr_reader :file, :node

  def self.kinds = subclasses.flat_map { |kind| [kind, *kind.kinds] }

  def self.candidates_in(file, syntax)
    RblintSyntax.descendants_of(syntax.root).filter_map do |node|
      edits = edits_at(node, syntax)
      new(file, syntax, node, edits) if edits
    end
  end

  def initialize(file, syntax, node, edits)
    @file, @syntax, @node, @edits = file, syntax, node, edits
  end

  def source = @syntax.with_edits(@edits)

  # What Ruby shows with the fault, or nil. A kind NEEDS_CONTROL if the untouched gem may show the same.
  def damage
    found = RblintPlain.in_fork { symptoms(source) }
    found -= RblintPlain.in_fork { symptoms(@syntax.source) } if found.any? && self.class::NEEDS_CONTROL
    found.first
  end

  private

  # Gives the error that stops the gem from loading, if one does.
  def load_gem(source)
    RblintSubject.compile_with { |path| compile(source) if path == file }
    RblintSubject.load
    nil
  rescue ScriptError, StandardError, SystemStackError => e
    e
  end

  def compile(source) = RubyVM::InstructionSequence.compile(source, file, file)

  def summary_of(error) = "#{error.class}: #{error.message.lines.first.chomp[0, 120]}"
end
