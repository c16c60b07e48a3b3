import { each, type BlockMeaning, type Library } from './description/library.ts';

export const MINITEST_TEST = 'Minitest::Test';
export const MINITEST_SPEC = 'Minitest::Spec';
export const RAILS_TEST_CASE = /^Acti(?:ve|on)\w+::(?:\w*TestCase|IntegrationTest)$/;

/** `describe`, `it` and the hooks are shared with RSpec, and described there. */
export const minitest: Library = {
  supplies: { features: ['minitest'], names: ['Minitest', 'MiniTest'] },
  macros: {
    infect_an_assertion: ({ args: [, name] }, effects) => effects.defineMethods(effects.texts(name)),
  },
  blocks: {
    ...each<BlockMeaning>('test setup teardown', {
      runs: 'later',
      context: 'instance',
      under: [MINITEST_TEST, 'ActiveSupport::TestCase', 'Test::Unit::TestCase'],
    }),
    ...each<BlockMeaning>('assert_raises assert_raise assert_raise_with_message assert_raises_with_message', {
      runs: 'now',
      context: 'unchanged',
      catches: true,
    }),
    _: { runs: 'later', context: 'unchanged', catches: true },
  },
};
