require_relative 'syntax'

# Finds out what each constant reference means. One that runs while its file loads is watched as it runs; any other is
# evaluated afterwards, in the binding of the class body around it.
class RblintReferences
  Outcome = Struct.new(:file, :syntax, :reference, :is_resolved, :value)

  def initialize
    @outcomes = []
    @bindings = {}
    @sources = {}
    $rblint_references = self
    TracePoint.new(:class) do |event|
      @bindings[[event.path, event.lineno, event.binding.eval('::Module.nesting').size]] ||= event.binding
    end.enable
  end

  # Compiles a file with each of its references wrapped in a call of `saw`. Lines stay where they are.
  def compile(file, source)
    RubyVM::InstructionSequence.compile(@sources[file] ||= watched(file, RblintSyntax.new(source)), file, file)
  end

  def saw(index, value)
    outcome = @outcomes[index]
    outcome.is_resolved, outcome.value = true, value unless outcome.is_resolved
    value
  end

  # `is_resolved` stays nil for a probe, in a class body that never ran, and where an autoload fails.
  def outcomes
    @outcomes.each { |outcome| evaluate(outcome) unless outcome.is_resolved || outcome.reference.role == :probe }
  end

  private

  def watched(file, syntax)
    edits = syntax.references.filter_map do |reference|
      @outcomes << Outcome.new(file, syntax, reference)
      call = "$rblint_references.saw(#{@outcomes.size - 1}, #{reference.path})"
      [syntax.range_of(reference.node), call] if reference.role == :watched
    end
    syntax.with_edits(edits)
  end

  def evaluate(outcome)
    path, body = outcome.reference.path, outcome.reference.body
    scope = body[1].zero? ? TOPLEVEL_BINDING : @bindings[[outcome.file, *body]]
    outcome.value, outcome.is_resolved = scope.eval(path), true if scope
  rescue NameError => e
    outcome.is_resolved = false if path.split('::').include?(e.name.to_s)
  rescue ScriptError, StandardError
    outcome.is_resolved = nil
  end
end
