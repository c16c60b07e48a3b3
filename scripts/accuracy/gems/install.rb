# Puts gems into a gem folder, unpacked and with their specifications. Nothing is compiled or run.
# Usage: ruby install.rb FOLDER NAME:VERSION[:PLATFORM]...
require 'fileutils'
require 'rubygems/package'
require 'rubygems/remote_fetcher'
require 'tmpdir'

home, *releases = ARGV
FileUtils.mkdir_p(["#{home}/gems", "#{home}/specifications"])
source = Gem.sources.first
failures = releases.reject do |release|
  name, version, platform = release.split(':')
  platform = Gem::Platform.local.to_s.delete_suffix('-gnu') if platform == 'precompiled'
  tuple = Gem::NameTuple.new(name, Gem::Version.new(version), platform)
  specification = "#{home}/specifications/#{tuple.full_name}.gemspec"
  next true if File.exist?(specification)

  Dir.mktmpdir do |scratch|
    package = Gem::Package.new(Dir.chdir(scratch) { File.expand_path(source.download(source.fetch_spec(tuple), scratch)) })
    package.extract_files("#{home}/gems/#{tuple.full_name}")
    # Written last, so that an interrupted run is taken up again.
    File.write(specification, package.spec.to_ruby_for_cache)
  end
rescue Gem::Exception, SystemCallError => e
  warn "#{name} #{version}: #{e.message}"
end
exit failures.empty?
