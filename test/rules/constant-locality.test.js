import { rules } from '../../rules/index.ts';
import { modelOf } from '../support/fixture.js';

const RULE_IDS = /constant$|mismatch$|^top-level-|^(?:shadowed-core-class|broken-autoload|misleading-scope)$/;

const PROJECT = `
--- lib/mill.rb
require "zeitwerk"
require "gearbox"
Zeitwerk::Loader.for_gem.setup
module Mill
  SPEED = 3
end
require_relative "mill/part"
--- lib/mill/part.rb
module Mill
  class Part
    def speed = SPEED
  end
end
--- lib/mill/wheel.rb
class Mill::Wheel < Mill::Part
  LIMIT = Mill::SPEED * 2
  def speed = [Mill::SPEED, String.new].first
end
`;

test('a check that finds nothing reads the uses of no other file', () => {
  const project = modelOf(PROJECT);
  const read = new Set();
  for (const each of project.codebase.files) {
    const uses = each.uses.bind(each);
    each.uses = () => read.add(each.path) && uses();
  }
  const file = project.codebase.fileAt('/project/lib/mill/wheel.rb');
  const chosen = rules.filter(({ id }) => RULE_IDS.test(id));
  expect(chosen).toHaveLength(12);
  expect(chosen.flatMap((rule) => [...rule.check({ file, project, options: {} })])).toEqual([]);
  expect([...read]).toEqual([file.path]);
});
