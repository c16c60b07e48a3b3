# Prints, as JSON, a digest of each file's syntax tree and comments that is the same for compact and nested definitions.
# The tree holds every literal's value. A file that does not parse gets null.
# Usage: ruby syntax.rb FILE...
require 'digest'
require 'json'
require 'ripper'

def canonical(node)
  return node unless node.is_a?(Array)
  return node.first(2) if node[0].is_a?(Symbol) && node[0].start_with?('@') # a token, less its position

  parts = node.map { |child| canonical(child) } - [[:void_stmt]]
  case parts[0]
  when :class then definition(:class, *parts.drop(1))
  when :module then definition(:module, parts[1], nil, parts[2])
  when :string_content then [:string_content, *joined(parts.drop(1))]
  else parts
  end
end

# A definition that holds nothing but another becomes a part of that one's path.
def definition(keyword, name, superclass, body)
  _, statements, *clauses = body
  inner = statements[0] if statements.size == 1 && clauses.none? && superclass.nil?
  return [:definition, segments(name) + inner[1], *inner.drop(2)] if inner && inner[0] == :definition

  [:definition, segments(name), keyword, superclass, body]
end

def segments(name)
  case name[0]
  when :const_path_ref then segments(name[1]) + [name[2]]
  when :top_const_ref then [:root, name[1]]
  when :const_ref, :var_ref then [name[1]]
  else [name]
  end
end

# The margin of a `<<~` heredoc leaves empty pieces behind.
def joined(pieces)
  pieces.reject { |piece| piece == [:@tstring_content, ''] }
        .chunk_while { |a, b| a[0] == :@tstring_content && b[0] == :@tstring_content }
        .map { |run| run.one? ? run[0] : [:@tstring_content, run.map(&:last).join] }
end

def digest(path)
  source = File.read(path, encoding: 'utf-8')
  tree = Ripper.sexp(source) or return
  remarks = Ripper.lex(source).filter_map { |_, type, text| text.rstrip if %i[on_comment on_embdoc].include?(type) }
  Digest::SHA256.hexdigest([canonical(tree), remarks, source.b[/^__END__\r?\n.*/m]].inspect)
end

puts JSON.generate(ARGV.to_h { |path| [path, digest(path)] })
