# Loads a gem and prints what Ruby says of it, as JSON.
require_relative '../gems/subject'
require_relative 'references'
require_relative 'reflection'

RblintSubject.loadable
answer = RblintPlain.in_fork do
  reflection, references = RblintReflection.new, RblintReferences.new
  RblintSubject.compile_with { |file| references.compile(file, File.read(file)) }
  RblintSubject.load
  outcomes = references.outcomes
  files = RblintSubject.files & $LOADED_FEATURES
  description = reflection.describe(files, outcomes.select { |outcome| files.include?(outcome.file) })
  RblintPlain.json(description.merge(loaded: $LOADED_FEATURES))
end
puts answer
