# The questions that generate.js puts to an interpreter. Each answer is a list of facts: see reflect.rb.
module BuiltinSurvey
  class << self
    def core
      @reflection = BuiltinReflection.new
      # The first pass runs autoloads, which may add to modules that it has already listed.
      @reflection.facts
      facts = @reflection.facts
      @reflection.watch_private_constants
      @known = @reflection.facts
      facts.join("\n")
    end

    # What the block loads. Call it once, in a copy of the interpreter that has answered `core`.
    def feature(candidates)
      yield
      loaded = candidates.select { |name| loaded?(name) }.map { |name| "loads\t#{name}" }
      @reflection.facts
      (loaded + (@reflection.facts - @known)).join("\n")
    rescue ScriptError, StandardError, SystemExit => e
      "failed\t#{e.message.lines.first&.chomp}"
    end

    private

    def loaded?(name)
      suffixes = ["/#{name}.rb", "/#{name}.so"]
      $LOADED_FEATURES.any? do |path|
        suffix = suffixes.find { |ending| "/#{path}".end_with?(ending) }
        suffix && (path == suffix[1..] || $LOAD_PATH.include?(path.delete_suffix(suffix)))
      end
    end
  end
end
