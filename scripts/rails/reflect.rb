# Lists what one Rails release defines, as tab-separated facts: MODULE PART NAME.
# The parts are those of src/libraries/rails-api/described-modules.ts. Usage: ruby reflect.rb RELEASE OUTPUT
require 'tmpdir'
require_relative 'boot'

class RailsReflection
  OWN = /\A(?:Rails|Arel|Mime|GlobalID|AbstractController|Active(?:Record|Model|Job|Storage|Support)|
         Action(?:Controller|Dispatch|View|Mailer|Mailbox|Cable|Text|Pack))(?:::|\z)/x
  MADE_HERE = /\A(?:Bare|RailsReflection|Application(?:Record|Controller))/
  # Loading these would start a test run, a server or a console.
  NOT_LOADED = /\ARails::(?:Console|DBConsole|Server|TestUnit)\b/
  NAME = Module.instance_method(:name)

  # Ruby has no way to list private constants, so they are noted as they are declared.
  def self.watch_private_constants
    hidden = {}.compare_by_identity
    original = Module.instance_method(:private_constant)
    Module.define_method(:private_constant) do |*names|
      (hidden[self] ||= []).concat(names.map(&:to_sym))
      original.bind_call(self, *names)
    end
    hidden
  end

  def initialize(private_constants)
    @private_constants = private_constants
    @facts = []
    @seen = {}.compare_by_identity
  end

  def facts
    load_all(Object.constants.grep(OWN).map { |name| Object.const_get(name) })
    modules = ObjectSpace.each_object(Module).select { |mod| OWN.match?(name_of(mod) || '') }
    [Object, Class, *modules].each { |mod| describe(mod) }
    fold('ActionView::Base', ApplicationController.view_context_class, ActionView::Base)
    # Last, since a hook may change what it is handed to.
    modules.each { |mod| describe_heir(mod) }
    @facts.uniq
  end

  private

  def load_all(queue)
    done = {}.compare_by_identity
    while (mod = queue.shift)
      next if done[mod] || !OWN.match?(name_of(mod) || '')

      done[mod] = true
      names = mod.constants(false).reject { |name| NOT_LOADED.match?("#{name_of(mod)}::#{name}") }
      queue.concat(names.map { |name| attempt { mod.const_get(name, false) } }.grep(Module))
    end
  end

  def describe(mod)
    name = name_of(mod)
    return if @seen[mod]

    @seen[mod] = true
    parent = mod.superclass if mod.is_a?(Class)
    parent = parent.superclass while parent && !name_of(parent)
    add(name, 'kind', [mod.is_a?(Class) ? 'class' : 'module'])
    add(name, 'superclass', [name_of(parent)]) if parent
    describe(parent) if parent
    fold(name, mod, parent || Module.new)
    mod.instance_variable_get(:@_dependencies)&.each { |concern| add_ancestor(name, 'includes', concern, 'methods') }
  end

  # What a subclass or an includer gains from the hooks counts as the module's own.
  def describe_heir(mod)
    bases = mod.is_a?(Class) ? [mod] : [Object, ActionController::Metal, ActiveRecord::Base]
    bases.any? do |base|
      heir = attempt { Class.new(base) { define_singleton_method(:name) { 'Heir' } } }
      next unless heir && (mod.is_a?(Class) || attempt { heir.include(mod) })

      fold(name_of(mod), heir, base)
    end
  end

  # Records under `name` all that `mod` has and `base` has not.
  def fold(name, mod, base)
    sides = { %w[includes methods] => [mod, base], %w[extends singletonMethods] => [mod, base].map(&:singleton_class) }
    sides.each do |(mixins, methods), (own, inherited)|
      (own.ancestors - inherited.ancestors).each { |ancestor| add_ancestor(name, mixins, ancestor, methods) }
    end
  end

  def add_ancestor(name, mixins, ancestor, methods)
    other = name_of(ancestor)
    if other && other != name
      add(name, mixins, [other])
      describe(ancestor)
    elsif other && mixins == 'extends'
      add(name, mixins, [other])
    else
      add(name, methods, ancestor.instance_methods(false) + ancestor.private_instance_methods(false))
      add(name, 'constants', constants_of(ancestor)) if mixins == 'includes'
    end
  end

  def constants_of(mod)
    names = mod.constants(false) | @private_constants.fetch(mod, [])
    mod.equal?(Object) ? names.grep_v(MADE_HERE) : names
  end

  def name_of(mod)
    name = NAME.bind_call(mod)
    name if name&.match?(/\A[A-Z][\w:]*\z/) && !MADE_HERE.match?(name)
  end

  def add(name, part, members)
    members.each { |member| @facts << [name, part, member].join("\t") if member.match?(/\A[!-~]+\z/) }
  end

  def attempt
    yield
  rescue ScriptError, StandardError, SystemExit
    nil
  end
end

release, output = ARGV
private_constants = RailsReflection.watch_private_constants
Dir.mktmpdir do |folder|
  BareRails.boot(release, folder)
  File.write(output, RailsReflection.new(private_constants).facts.join("\n"))
end
# Skips the at_exit hooks of test frameworks.
exit!(0)
