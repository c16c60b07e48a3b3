# Reads one program a line, with tabs for its line ends, and answers in JSON with what Ruby makes of it.
require_relative '../reflection/plain'
require_relative '../reflection/references'
require_relative '../reflection/reflection'

file = ARGV.fetch(0)
$stdout.sync = true

raises = lambda do |line|
  TOPLEVEL_BINDING.eval(line)
  false
rescue NameError, TypeError, ArgumentError
  true
end

$stdin.each_line(chomp: true) do |request|
  lines = request.split("\t")
  while (index = RblintPlain.in_fork { lines.index(&raises) })
    lines.delete_at(index)
  end
  source = lines.map { |line| "#{line}\n" }.join
  answer = RblintPlain.in_fork do
    reflection, references = RblintReflection.new, RblintReferences.new
    references.compile(file, source).eval
    RblintPlain.json(reflection.describe([file], references.outcomes).merge(source: source))
  end
  puts answer
end
