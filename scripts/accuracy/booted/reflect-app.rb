# Boots the application in the working folder, and prints as JSON the names that its code can reach.
ENV['RAILS_ENV'] = 'test'
require './config/environment'
require 'json'

ActiveRecord::Migration.verbose = false
load 'db/schema.rb'
Rails.application.eager_load!
Rails.application.reload_routes!

NAME = Module.instance_method(:name)
CALLABLE = /\A[a-z_]\w*[?!]?\z/

def methods_of(mod) = (mod.instance_methods + mod.private_instance_methods).grep(CALLABLE)

def inherited_constants(mod) = (mod.ancestors - Object.ancestors).flat_map { |ancestor| ancestor.constants(false) }.uniq

def reachable?(name, mod)
  Object.const_get(name).equal?(mod)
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
view = BooksController.view_context_class
puts JSON.generate(
  classes:,
  view: { constants: inherited_constants(view), methods: methods_of(view) },
  topLevel: Object.constants - %i[NAME CALLABLE],
  paths: modules.flat_map { |name, mod| mod.equal?(Object) ? [] : mod.constants(false).map { |each| "#{name}::#{each}" } }
)
