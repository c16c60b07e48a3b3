# A Ruby file as Ruby's own parser reads it, so that no comparison rests on rblint's reading.
class RblintSyntax
  Node = RubyVM::AbstractSyntaxTree::Node
  BODIES = %i[CLASS MODULE SCLASS].freeze

  # `body` is the line and depth of the class body around it. The `role` is :watched where a call may stand in
  # its place, :probe for `defined?(X)` and `X ||=` outside methods, and otherwise :evaluated.
  Reference = Struct.new(:path, :node, :body, :role)

  attr_reader :source, :root

  def initialize(source)
    @source = source
    @root = RubyVM::AbstractSyntaxTree.parse(source)
    @line_starts = source.b.each_line.each_with_object([0]) { |line, starts| starts << starts.last + line.bytesize }
  end

  def self.children_of(node) = node.children.grep(Node)

  def self.descendants_of(node) = children_of(node).flat_map { |child| [child, *descendants_of(child)] }

  def range_of(node)
    (@line_starts[node.first_lineno - 1] + node.first_column)...(@line_starts[node.last_lineno - 1] + node.last_column)
  end

  def text_of(node) = source.byteslice(range_of(node))

  # In UTF-16 code units, as rblint counts.
  def offset_of(node) = source.byteslice(0, range_of(node).begin).scrub.encode('UTF-16LE').bytesize / 2

  # The source with `[byte range, text]` edits that do not overlap.
  def with_edits(edits)
    edited = source.b
    edits.sort_by { |range, _| -range.begin }.each { |range, text| edited[range] = text.b }
    edited.force_encoding(source.encoding)
  end

  # Every constant path that is read.
  def references
    @references ||= [].tap { |found| collect(root, [0, 0], :watched, found) }.uniq { |each| range_of(each.node) }
  end

  def path_of(node)
    case node&.type
    when :CONST then node.children[0].to_s
    when :COLON3 then "::#{node.children[0]}"
    when :COLON2 then (owner = path_of(node.children[0])) && "#{owner}::#{node.children[1]}"
    end
  end

  private

  def collect(node, body, role, found)
    return unless node.is_a?(Node)

    path = path_of(node)
    return found << Reference.new(path, node, body, role == :watched && text_of(node) != path ? :evaluated : role) if path

    node.children.each_with_index do |child, index|
      next unless child.is_a?(Node)
      next collect(child.children[0], body, role, found) if defines?(node, child, index)

      is_body = BODIES.include?(node.type) && child.type == :SCOPE
      inner = is_body ? [node.first_lineno, body[1] + 1] : body
      collect(child, inner, role == :watched ? role_in(node, index) : role, found)
    end
  end

  def defines?(node, child, index)
    index.zero? && %i[CLASS MODULE CDECL OP_CDECL].include?(node.type) && %i[COLON2 COLON3].include?(child.type)
  end

  def role_in(node, index)
    return :probe if index.zero? && %i[DEFINED OP_ASGN_OR].include?(node.type)

    %i[DEFN DEFS].include?(node.type) || (index.zero? && node.type == :IN) ? :evaluated : :watched
  end
end
