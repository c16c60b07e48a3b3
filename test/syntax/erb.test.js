import fc from 'fast-check';
import { rubyOfErb } from '../../src/syntax/erb.ts';
import { extractFacts } from '../../src/syntax/extract-facts.ts';
import { loadParser } from '../../src/syntax/parser.ts';

const parser = await loadParser();

/** The constants that the template names, each sliced from the template at its recorded place. */
function constantsIn(template) {
  const { references, problems } = extractFacts(parser, rubyOfErb(template)).uses;
  expect(problems).toEqual([]);
  return references.map(({ start, end }) => template.slice(start, end)).join(' ');
}

test.each([
  ['output and statements', '<p>Text <%= A %> <%== B %><% C %></p>', 'A B C'],
  ['no spaces', '<%=A%><%B%><%=C-%><%-D%><%=E=%>', 'A B C D E'],
  ['trim marks', '  <%- if A -%>\n  <%= B -%>\n  <%- end -%>\n', 'A B'],
  ['comments', '<%# A\nB %><%#= C %><%-# D -%>\n<% # E %>\n<%= F %>', 'F'],
  ['a comment after code', '<% if A # B %>\n<%= C %>\n<% end # D %>\n', 'A C'],
  ['an apostrophe in text and comments', "It's <%# it's %><%= A %> isn't <%= B %>", 'A B'],
  ['escaped tags', '<%% A %> <%%= B %> <%%# <%= C %> <%= D %>', 'D'],
  ['a tag that is never closed', '<%= A %> 5 <% B', 'A'],
  ['an end with no tag', '100%> <%= A %> %>', 'A'],
  ['empty tags', '<%%>%><% %><%=%><%#%><%-%><%= A %>', 'A'],
  ['blocks', '<%= form A do |f| %><%= f.field B %><% end %><%= tag.b { %>C<% } %>', 'A B'],
  ['a block inside parentheses', '<%= wrap(A, capture do %>\nB\n<% end, C) %>', 'A C'],
  ['case', '<% case A %>\n<% when B %>x<% when C then %>y<% else %>z<% end %>', 'A B C'],
  ['rescue', '<% begin %><%= A %><% rescue B => e %><%= e %><% end %>', 'A B'],
  ['a list over several tags', '<% [A, %>\n<%  B].each do |x| %>\n<% end %>\n', 'A B'],
  ['a shorthand at the end of a tag', '<%= render user: %>\n<% if A %><% end %>', 'A'],
  ['a heredoc', '<%= t <<~X\n  A #{B}\nX\n%><%= C %>', 'B C'],
  ['a block comment', '<%\n=begin %>\n<%= A %>\n<%\n=end %>\n<%= B %>', 'B'],
  ['text that looks like Ruby', '=begin\n__END__\n# x <%= A %>\n% B\n\0<%= C %>', 'A C'],
  ['yield and return', '<% return if A %><%= yield :head %><%= yield %>', 'A'],
  ['CRLF', '<% if A -%>\r\n<%# B\r\nC %>\r\n<%= D %>\r\n<% end %>\r\n', 'A D'],
  ['emoji', '👩‍👩‍👧 é <%= t("🙂", A) %> 🙂 <%= B %>', 'A B'],
  ['captured blocks', '<%|= form A do %>B<%| end %>', 'A'],
  ['a GraphQL query', '<%graphql\n  fragment A on B { id }\n%><%= C %>', 'C'],
])('%s', (_, template, constants) => {
  expect(constantsIn(template)).toBe(constants);
});

test('every character that is kept keeps its offset', () => {
  const piece = fc.constantFrom('<%', '%>', '<%=', '<%#', '-', '=', '%', '|', 'A', '🙂', '\n', '\r\n', ' ');
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 30 }), (template) => {
      const ruby = rubyOfErb(template);
      expect(ruby).toHaveLength(template.length);
      for (const { 0: kept, index } of ruby.matchAll(/[^ \n;]/g)) expect(template[index]).toBe(kept);
    }),
  );
});
