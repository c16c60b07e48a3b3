# Exits with 0 if the constant exists once those of the features that come with Ruby are required, and else with 3.
#   ruby standard-only.rb NAME FEATURE...
name, *features = ARGV.slice!(0..)
features.each do |feature|
  require feature
rescue LoadError
  next
end
exists = name.split("::").reduce(Object) { |outer, inner| outer.const_defined?(inner) ? outer.const_get(inner) : break }
exit!(exists ? 0 : 3)
