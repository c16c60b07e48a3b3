# Loads every file of a library, and writes what Ruby then sees, as JSON: `meaning` has each file's outcome, each class and
# module, and the target of each constant in the source; `opened` has the lines of the class bodies that ran.
# Usage: ruby -I LIB meaning.rb LIB FEATURE OUTPUT
require 'json'

class Library
  Ast = RubyVM::AbstractSyntaxTree
  BODIES = %i[CLASS MODULE SCLASS].freeze

  def initialize(folder)
    @folder = folder
    @paths = Dir.glob("#{folder}/**/*.rb").sort
    @bindings = {}
    @meaning = {}
  end

  def describe(feature)
    # The binding of a class body has its lexical scopes, so Ruby itself can resolve a name there later.
    TracePoint.new(:class) { |point| record(point) }.enable
    require feature
    @paths.each { |path| @meaning["file #{path}"] = outcome { require(path); 'loaded' } }
    targets = @paths.flat_map { |path| targets_in(path) }
    modules = ObjectSpace.each_object(Module).select { |each| name_of(each) }
    holders = holders_among(modules)
    targets.each { |key, (value, error)| @meaning[key] = error || label(value, holders) }
    modules.group_by { |each| name_of(each) }.each do |name, namesakes|
      @meaning["module #{name}"] = namesakes.map { |each| shape_of(each) }.sort.join(' | ')
    end
    { meaning: @meaning, opened: @bindings.keys.map { |path, line| "#{path}:#{line}" } }
  end

  private

  def record(point)
    return unless point.path.start_with?(@folder)

    (@bindings[[point.path, point.lineno]] ||= []) << [name_of(point.self), point.binding]
  end

  def outcome
    yield
  rescue Exception => e
    e.class.name
  end

  def name_of(mod)
    Module.instance_method(:name).bind_call(mod)&.gsub(/0x\h+/, '')
  end

  def shape_of(mod)
    names = ->(side) { Module.instance_method(:ancestors).bind_call(side).map { |each| name_of(each) } }
    own = %i[constants instance_methods private_instance_methods].map do |reader|
      Module.instance_method(reader).bind_call(mod, false).sort
    end
    [Class === mod, names[mod], names[Kernel.instance_method(:singleton_class).bind_call(mod)], *own].inspect
  end

  # Keyed by rank in the file, which nesting keeps, since the names of definitions are left out.
  def targets_in(path)
    references = []
    collect(Ast.parse_file(path), path, TOPLEVEL_BINDING, references)
    references.each_with_index.filter_map do |(name, binding), rank|
      next unless binding

      value = nil
      error = outcome { value = binding.eval(name.to_s); nil }
      ["constant #{name}, number #{rank + 1} in #{path}", [value, error]]
    end
  rescue SyntaxError
    []
  end

  def collect(node, path, binding, references)
    return unless node.is_a?(Ast::Node)
    return references << [node.children[0], binding] if node.type == :CONST
    return node.children.each { |child| collect(child, path, binding, references) } unless BODIES.include?(node.type)

    *header, body = node.children
    name = header.shift.children.last unless node.type == :SCLASS
    inside = binding_of(path, node.first_lineno, name)
    header.each { |child| collect(child, path, inside && binding, references) }
    collect(body, path, inside, references)
  end

  # Nil for a body that never ran. One line may open several.
  def binding_of(path, line, name)
    opened = @bindings.fetch([path, line], [])
    (opened.reverse.find { |full, _| full&.split('::')&.last == name&.to_s } || opened.last)&.last
  end

  def holders_among(modules)
    modules.each_with_object({}.compare_by_identity) do |mod, holders|
      Module.instance_method(:constants).bind_call(mod, false).each do |name|
        next if mod.autoload?(name, false)

        outcome { (holders[mod.const_get(name, false)] ||= []) << "#{name_of(mod)}::#{name}" }
      end
    end
  end

  # A class is known by its name, and any other value by the constants that hold that very object.
  # A private constant is in no list, so simple values are spelled out too.
  def label(value, holders)
    return name_of(value) if Module === value && name_of(value)

    plain = value.inspect if [String, Symbol, Integer, Float, Regexp].any? { |type| type === value }
    [Kernel.instance_method(:class).bind_call(value), *holders[value]&.sort, plain].join(' ')
  end
end

folder, feature, output = ARGV.slice!(0..)
File.write(output, JSON.generate(Library.new(folder).describe(feature)))
exit! true # A library may have set up work for the exit, as a test runner does.
