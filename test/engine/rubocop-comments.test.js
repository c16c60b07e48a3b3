import { Sandbox } from '../support/sandbox.js';
import { toyReport } from '../support/toy-rules.js';

/** `@` stands for `# rubocop:`. The lines are those that RuboCop 1.92 leaves enabled for the cop Style/Foo. */
test.each([
  ['a reason that holds a name', '@disable Metrics/AbcSize since all of Style is off\nfoo', [2]],
  ['names without a comma', '@disable Metrics/AbcSize Style/Foo\nfoo', [2]],
  ['a reason after the cop', '@disable Metrics/AbcSize ,Style/Foo because it is old\nfoo', []],
  ['a second directive on the line', 'foo @disable Lint/Void @disable Style/Foo', [1]],
  ['a directive that is commented out', '# @disable Style/Foo\nfoo', [2]],
  ['an enable after code', '@disable Style/Foo\nx @enable Style/Foo\nfoo', []],
  ['disable-next', '@disable-next Style/Foo\nfoo\nfoo', [3]],
  ['todo-next, past comments', '@todo-next Style/Foo -- old\n# Does it.\nfoo\nfoo', [4]],
  ['a statement of many lines', '@disable-next Style/Foo\nif x\nfoo\nelse\nfoo\nend\nfoo', [7]],
  ['the first statement of a body', 'class A\n@disable-next Style/Foo\nfoo\nfoo\nend', [4]],
  ['the first statement of a block', 'x { |a|\n@disable-next Style/Foo\nfoo\nfoo\n}', [4]],
  ['the first statement of a branch', 'if x\n@disable-next Style/Foo\nfoo\nfoo\nend', [4]],
  ['a blank line before the statement', '@disable-next Style/Foo\n\nfoo', [3]],
  ['disable-next after code', 'x @disable-next Style/Foo\nfoo', [2]],
  ['enable-next', '@disable Style\nfoo\n@enable-next Style/Foo\nfoo\nfoo', [4]],
  ['next', '@next -Style/Foo +Lint/Void\nfoo\nfoo\n@disable all\n@next +Style\nfoo\nfoo', [3, 6]],
  ['push and pop', '@push -Style/Foo\nfoo\n@push +Style/Foo\nfoo\n@pop\nfoo\n@pop\nfoo', [4, 8]],
  ['a disable that pop ends', '@push\n@disable Style/Foo\nfoo\n@pop\nfoo', [5]],
  ['a pop with no push', '@disable Style/Foo\n@pop\nfoo', []],
  ['a push without a sign', '@push Style/Foo\nfoo', [2]],
  ['CRLF', '@disable-next Style/Foo\r\n# Why.\r\nfoo(\r\nfoo)\r\nfoo', [5]],
])('%s', async (_, source, lines) => {
  const { findings } = await toyReport(new Sandbox({ 'a.rb': source.replaceAll('@', '# rubocop:') }));
  expect(findings.map(({ line }) => line)).toEqual(lines);
});
