# Loads an entry point and then the file of a finding, as far as the finding's line, and prints as JSON whether the
# name exists by then and what the gem's own files have required.
#   ruby trace.rb GEM_FOLDER ENTRY FILE LINE NAME
GEM_FOLDER, ENTRY, FILE, LINE, NAME = ARGV.slice!(0..)
# Searched only for what is not installed.
CORPUS_LOAD_PATH = Dir[ENV.fetch("CORPUS_LOAD_PATH")].reverse
OWN_REQUIRES = []
REPORT = $stdout.dup
$stdout.reopen(File::NULL)
$LOAD_PATH.unshift("#{GEM_FOLDER}/lib")

module Kernel
  alias_method :untraced_require, :require

  private def require(feature)
    places = caller_locations.filter_map(&:absolute_path).grep_v(%r{/trace\.rb\z|/zeitwerk/(?:core_ext/)?kernel\.rb\z})
    OWN_REQUIRES << feature.to_s if places.first&.start_with?("#{GEM_FOLDER}/")
    untraced_require(feature)
  rescue LoadError => e
    folder = CORPUS_LOAD_PATH.find { |each| File.file?("#{each}/#{feature.to_s.delete_suffix(".rb")}.rb") }
    raise unless folder && e.path == feature && !$LOAD_PATH.include?(folder)

    $LOAD_PATH << folder
    retry
  end
end

def name_exists?
  path, separator, method = NAME.partition(/[.#]/)
  holder = path.split("::").reduce(Object) do |outer, name|
    return false unless outer.const_defined?(name, outer == Object)
    return true if method.empty? && path.end_with?(name) && outer.autoload?(name)

    outer.const_get(name)
  end
  return true if method.empty?

  owner = separator == "." ? holder.singleton_class : holder
  owner.method_defined?(method) || owner.private_method_defined?(method)
end

# A script is never run: only its `require` lines are.
def load_as_script_does
  lines = File.readlines(ENTRY).grep(/^\s*require(?:_relative)?[ (]["'][^"'#]+["']\)?\s*$/)
  lines.unshift("require 'rake'") if ENTRY.end_with?("Rakefile")
  lines.each do |line|
    feature = line[/["'](.+)["']/, 1]
    OWN_REQUIRES << feature
    require line.include?("require_relative") ? File.expand_path(feature, File.dirname(ENTRY)) : feature
  end
end

# JSON itself is among the names that may be asked about, so it is loaded last.
def report(failure = nil)
  answer = { exists: name_exists?, requires: OWN_REQUIRES.uniq, failure: failure }
  require "json"
  REPORT.syswrite(JSON.generate(answer))
  exit!(0)
end

begin
  TracePoint.new(:line) { |point| report if point.lineno == LINE.to_i && point.path == FILE }.enable do
    ENTRY.start_with?("#{GEM_FOLDER}/lib/") ? require(ENTRY) : load_as_script_does
    require FILE unless FILE == ENTRY
  end
  report
rescue NameError => e
  report(NAME.split(/::|[.#]/).include?(e.name.to_s) ? nil : e.message.lines.first.chomp)
rescue ScriptError, StandardError => e
  report(e.message.lines.first.chomp)
end
