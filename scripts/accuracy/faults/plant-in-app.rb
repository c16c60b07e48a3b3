# Renames a local at one use in a seeded sample of an application's files, and prints the faults as JSON. The application
# is not run: the new name is one that it spells nowhere, so only a `method_missing` could answer it.
# Usage: ruby plant-in-app.rb SEED FOLDER
require_relative 'fault'
require_relative 'rename'

PER_APP = 30
random = Random.new(Integer(ARGV.fetch(0)))
texts = Dir["#{ARGV.fetch(1)}/{app,lib,config,db}/**/*.{rb,sql}"].to_h { |file| [file, File.read(file).scrub] }
files = texts.keys.grep(%r{\A#{Regexp.escape(ARGV[1])}/(?:app|lib)/.*\.rb\z}).grep_v(%r{/templates/})
faults = files.shuffle(random: random).lazy.filter_map do |file|
  fault = RblintRename.candidates_in(file, RblintSyntax.new(texts[file])).sample(random: random)
  next unless fault&.call? && texts.each_value.none? { |text| text.include?(fault.name) }

  { file: file, line: fault.node.first_lineno, source: fault.source, damage: "NameError: #{fault.name}" }
rescue SyntaxError
  # It is written for a later Ruby.
  nil
end
puts RblintPlain.json(faults.first(PER_APP))
