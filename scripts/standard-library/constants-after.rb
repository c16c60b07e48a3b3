# Prints the Ruby version, then a line for each feature: its name, and the constants that exist once it is required.
# The first, `-`, stands for no `require`. A feature that does not load has no line.
#   ruby constants-after.rb FEATURE...
SHARED_NAMESPACES = %w[Net Syslog YAML].freeze
# What Syslog and YAML hold besides comes with them.
OWN_FEATURE = /\A(?:Net::|Syslog::Logger\z|YAML::Store\z)/

def constant_paths
  nested = SHARED_NAMESPACES.select { |name| Object.const_defined?(name) }.flat_map do |name|
    Object.const_get(name).constants(false).map { |inner| "#{name}::#{inner}" }
  end
  Object.constants.map(&:to_s) + nested.grep(OWN_FEATURE) - %w[SHARED_NAMESPACES OWN_FEATURE]
end

$stdout.sync = true
puts RUBY_VERSION
puts ["-", *constant_paths].join(" ")
ARGV.dup.each do |feature|
  Process.wait(fork do
    ARGV.clear
    require feature
    puts [feature, *constant_paths].join(" ")
  ensure
    # Skips the at_exit hooks of test frameworks.
    exit!(0)
  end)
end
