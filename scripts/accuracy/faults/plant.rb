# Plants a seeded sample of each kind of fault in a gem, one at a time, and prints as JSON what each does to it.
require_relative 'fault'
%w[collapse include misspell swap].each { |kind| require_relative kind }

seed = Integer(ARGV.fetch(0))
files = RblintSubject.loadable.to_h { |file| [file, RblintSyntax.new(File.read(file))] }
faults = RblintFault.kinds.flat_map do |kind|
  candidates = files.flat_map { |file, syntax| kind.candidates_in(file, syntax) }
  candidates.sample(kind::PER_GEM, random: Random.new(seed)).map do |fault|
    { kind: kind::NAME, file: fault.file, line: fault.node.first_lineno, source: fault.source, damage: fault.damage }
  end
end
puts RblintPlain.json(faults)
