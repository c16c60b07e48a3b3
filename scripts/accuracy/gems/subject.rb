require_relative '../reflection/plain'

# The gem that subjects.js has put on the load path. Loading it means its main features and then every file that loads.
module RblintSubject
  LIST = 'loadable.txt'.freeze

  class << self
    def files
      @files ||= ENV.fetch('SUBJECT_PATHS').split(File::PATH_SEPARATOR).flat_map { |folder| Dir["#{folder}/**/*.rb"] }.sort
    end

    def load
      ARGV.clear
      features.each { |feature| require feature }
      loadable.each { |file| require file }
    end

    # The block gets each of the gem's files that is required, and may give the instructions to run in its place.
    def compile_with(&compiler)
      own = files
      RubyVM::InstructionSequence.define_singleton_method(:load_iseq) { |file| compiler.call(file) if own.include?(file) }
    end

    # Worked out once, in forks: a file that fails half way, as for want of another gem, must leave nothing behind.
    def loadable
      File.write(LIST, find_loadable.map { |file| file.delete_prefix("#{Dir.pwd}/") }.join("\n")) unless File.exist?(LIST)
      @loadable ||= File.readlines(LIST, chomp: true).map { |file| File.expand_path(file) }
    end

    private

    def features = ENV.fetch('SUBJECT_FEATURES').split

    def find_loadable
      candidates = files.grep_v(%r{/templates/})
      until (failed = RblintPlain.in_fork { failures_among(candidates) }).empty?
        candidates -= failed
      end
      candidates
    end

    def failures_among(candidates)
      ARGV.clear
      features.each { |feature| require feature }
      candidates.select do |file|
        require file
        false
      rescue ScriptError, StandardError, SystemExit
        true
      end
    end
  end
end
