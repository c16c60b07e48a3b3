import { problemsIn } from '../support/fixture.js';

const NAMESPACES = "module A\n  class K; end\nend\nload __dir__ + '/cart.rb'\n";

function fixesOf(text) {
  const problems = problemsIn({ 'main.rb': NAMESPACES, 'cart.rb': text });
  return problems.filter(({ rule }) => rule === 'compact-nesting').map(({ fix }) => fix);
}

/** Applies one fix at a time, until none is left. */
function fixed(text) {
  const [edit] = fixesOf(text)[0]?.edits ?? [];
  return edit ? fixed(text.slice(0, edit.start) + edit.text + text.slice(edit.end)) : text;
}

test.each([
  [
    'two wrappers, with blank lines left blank',
    'class A::K::B < String\n  def a\n    1\n  end\n\n  X = 1\nend\n',
    'module A\n  class K\n    class B < String\n      def a\n        1\n      end\n\n      X = 1\n    end\n  end\nend\n',
  ],
  ['four spaces', 'class A::B\n    X = 1\nend\n', 'module A\n    class B\n        X = 1\n    end\nend\n'],
  ['tabs', 'class A::B\n\tX = 1\nend\n', 'module A\n\tclass B\n\t\tX = 1\n\tend\nend\n'],
  [
    "the file's style where the body shows none",
    'class A::B\nend\ndef c\n\t1\nend\n',
    'module A\n\tclass B\n\tend\nend\ndef c\n\t1\nend\n',
  ],
  [
    'CRLF',
    '# B\r\nclass A::B\r\n  X = 1\r\nend\r\n',
    'module A\r\n  # B\r\n  class B\r\n    X = 1\r\n  end\r\nend\r\n',
  ],
  ['CRLF with no last line end', 'X = 1\r\nclass A::B; end', 'X = 1\r\nmodule A\r\n  class B; end\r\nend'],
  [
    'an indented definition',
    'if x\n  class A::B\n    X = 1\n  end\nend\n',
    'if x\n  module A\n    class B\n      X = 1\n    end\n  end\nend\n',
  ],
  ['a path from the root', 'class ::A::B; end\n', 'module ::A\n  class B; end\nend\n'],
  ['no space before the root', 'class::A::B; end\n', 'module ::A\n  class B; end\nend\n'],
  [
    'comments above, under magic comments',
    '#!/usr/bin/env ruby\n# encoding: utf-8\n# frozen_string_literal: true\n# About B.\n#\n# More.\nclass A::B\nend\n',
    '#!/usr/bin/env ruby\n# encoding: utf-8\n# frozen_string_literal: true\nmodule A\n  # About B.\n  #\n  # More.\n  class B\n  end\nend\n',
  ],
  ['a comment that stands apart', '# Licence\n\nclass A::B\nend\n', '# Licence\n\nmodule A\n  class B\n  end\nend\n'],
  [
    'a string above that looks like a comment',
    'X = "a\n# b"\nclass A::B\nend\n',
    'X = "a\n# b"\nmodule A\n  class B\n  end\nend\n',
  ],
  [
    '=begin blocks, above and inside',
    '=begin\nB\n=end\nclass A::B\n=begin x\n  y\n=end z\n  X = 1\nend\n',
    'module A\n=begin\nB\n=end\n  class B\n=begin x\n  y\n=end z\n    X = 1\n  end\nend\n',
  ],
  ['trailing comments', 'class A::B # :nodoc:\nend # B\n', 'module A\n  class B # :nodoc:\n  end # B\nend\n'],
  ['a one-line body', 'module A::B; X = 1 end # B\n', 'module A\n  module B; X = 1 end # B\nend\n'],
  [
    'a modifier',
    'class A::B\nend unless defined?(B) # why\n',
    'module A\n  class B\n  end\nend unless defined?(B) # why\n',
  ],
  ['a definition after other code', 'x = class A::B\n  1\nend\n', 'x = module A; class B\n  1\nend; end\n'],
  ['two on a line', 'class A::B; end; class A::C; end\n', 'module A; class B; end; end; module A; class C; end; end\n'],
  [
    'one inside another',
    'class A::B\n  module C; end\n  class C::D\n  end\nend\n',
    'module A\n  class B\n    module C; end\n    module C\n      class D\n      end\n    end\n  end\nend\n',
  ],
  [
    'multi-line strings and plain heredocs',
    'class A::B\n  X = "a\n  b", <<-C\n  c\n  C\nend\n__END__\n d\n',
    'module A\n  class B\n    X = "a\n  b", <<-C\n  c\n  C\n  end\nend\n__END__\n d\n',
  ],
  [
    'a squiggly heredoc, which moves along',
    'class A::B\n  X = <<~C\n    c #{d}\n\n      e\n  C\nend\n',
    'module A\n  class B\n    X = <<~C\n      c #{d}\n\n        e\n    C\n  end\nend\n',
  ],
])('%s', (_name, before, after) => {
  expect(fixed(before)).toBe(after);
});

test.each([
  ['a line of blanks', '    a\n     \n'],
  ['a tab in the margin', '\ta\n    b\n'],
  ['a continued line', '    a\\\n    b\n'],
  ['an interpolation over two lines', '    #{"a\n    b"}\n'],
])('a squiggly heredoc with %s stays as it is', (_name, body) => {
  expect(fixed(`class A::B\n  X = <<~C\n${body}  C\nend\n`)).toBe(
    `module A\n  class B\n    X = <<~C\n${body}  C\n  end\nend\n`,
  );
});

test.each([
  ['class A::\n  B\nend\n', 'its name is spread over several lines'],
  ['class A::B; X = <<~C; end\n  c\nC\n', 'a heredoc or string runs on past its `end`'],
  ['class A::B\n  def a = )\nend\n', 'a part of the definition could not be parsed'],
])('%j is left alone', (text, withheld) => {
  expect(fixesOf(text)).toEqual([{ withheld }]);
});
