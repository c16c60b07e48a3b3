import { rules } from '../../rules/index.ts';
import { modelOf } from '../support/fixture.js';

const PROJECT = `
--- lib/row.rb
class Row
  def method_missing(name, *) = cells[name]
end
--- lib/object.rb
class Object
  def margin = {}.margin
end
--- lib/sheet.rb
require "printable"
class Sheet
  include Printable
  def method_missing(name, *) = read(name)
end
--- lib/printable.rb
module Printable
  def read(name) = rows[name]
end
`;

test('a check for loops reads only the hooks that can run code of the file', () => {
  const project = modelOf(PROJECT);
  const read = new Set();
  for (const file of project.codebase.files) {
    const uses = file.uses.bind(file);
    file.uses = () => read.add(file.path) && uses();
  }
  const rule = rules.find(({ id }) => id === 'method-missing-recursion');
  expect([...rule.check({ file: project.codebase.fileAt('/project/lib/printable.rb'), project })]).toHaveLength(1);
  expect([...read].sort()).toEqual(['/project/lib/printable.rb', '/project/lib/sheet.rb']);
});
