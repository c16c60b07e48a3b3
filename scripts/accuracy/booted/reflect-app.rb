# Boots the application in the working folder, and writes as JSON the names that its code can reach.
# Usage: ruby reflect-app.rb OUTPUT
ENV['RAILS_ENV'] = 'test'
require './config/environment'
require 'json'

ActiveRecord::Migration.verbose = false
load 'db/schema.rb'
Rails.application.eager_load!
Rails.application.reload_routes!

NAME = Module.instance_method(:name)
CALLABLE = /\A[a-z_]\w*[?!]?\z/

def self.methods_of(mod) = (mod.instance_methods + mod.private_instance_methods).grep(CALLABLE)

def self.inherited_constants(mod) = (mod.ancestors - Object.ancestors).flat_map { |each| each.constants(false) }.uniq

def self.reachable?(name, mod)
  TOPLEVEL_BINDING.eval(name).equal?(mod)
rescue NameError
  false
end

modules = ObjectSpace.each_object(Module).filter_map { |mod| [NAME.bind_call(mod), mod] if NAME.bind_call(mod) }
                     .select { |name, mod| name.match?(/\A[A-Z][\w:]*\z/) && reachable?(name, mod) }
classes = modules.filter_map do |name, mod|
  path, = Object.const_source_location(name)
  next unless mod.is_a?(Class) && path&.start_with?("#{Dir.pwd}/app/")

  mod.define_attribute_methods if mod < ActiveRecord::Base && !mod.abstract_class?
  { name:, path:, constants: inherited_constants(mod), public: mod.constants,
    instance: methods_of(mod), singleton: methods_of(mod.singleton_class) }
end

# An autoloaded file may make its constant private.
def self.private_once_loaded?(path)
  TOPLEVEL_BINDING.eval(path)
  false
rescue ScriptError, StandardError, SystemExit => e
  e.message.start_with?('private constant')
end

top_level = Object.constants - %i[NAME CALLABLE]
paths = modules.to_h.except('Object').flat_map { |name, mod| mod.constants(false).map { |each| "#{name}::#{each}" } }
view = BooksController.view_context_class
names = { classes:, view: { constants: inherited_constants(view), methods: methods_of(view) }, topLevel: top_level }
File.write(ARGV.first, JSON.generate(**names, paths: paths.reject { |path| private_once_loaded?(path) }))
# Skips the at_exit hooks of test frameworks.
exit!(0)
