# Plants a seeded sample of one kind of fault in a gem, one at a time, and prints as JSON what each does to it.
# Usage: ruby plant.rb SEED KIND
require_relative 'fault'
%w[collapse include misspell rename swap].each { |kind| require_relative kind }

seed = Integer(ARGV.fetch(0))
kind = RblintFault.kinds.find { |each| each::NAME == ARGV.fetch(1) }
candidates = RblintSubject.loadable.flat_map { |file| kind.candidates_in(file, RblintSyntax.new(File.read(file))) }
faults = candidates.sample(kind::PER_GEM, random: Random.new(seed)).map do |fault|
  { file: fault.file, line: fault.node.first_lineno, source: fault.source, damage: fault.damage }
end
puts RblintPlain.json(faults)
