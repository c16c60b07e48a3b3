import {
  describedConstants,
  describedMethods,
  describedOwnConstants,
  isRailsName,
  railsVersionsOf,
} from '../../src/libraries/rails-api/described-modules.ts';

test('a model inherits the constants of the mixins, and those that hooks generate, but not the top level', () => {
  const constants = describedConstants('ActiveRecord::Base');
  expect(['CALLBACKS', 'GeneratedRelationMethods', 'String'].map((name) => constants.has(name))).toEqual([
    true,
    true,
    false,
  ]);
});

test('each release has its own names, and an unknown one has those of all', () => {
  const hasCache = (version) =>
    describedOwnConstants('ActiveRecord::FixtureSet', railsVersionsOf(version)).has('ClassCache');
  expect(['7.0.8', '8.1.1', '9.0.0', undefined].map(hasCache)).toEqual([true, false, true, true]);
});

test('methods are told by side, and a view has its helpers', () => {
  const has = (module, side, name) => describedMethods(module, side).has(name);
  expect([
    has('ActiveRecord::Base', 'singleton', 'has_many'),
    has('ActiveRecord::Base', 'instance', 'has_many'),
  ]).toEqual([true, false]);
  expect(has('ActionView::Base', 'instance', 'link_to')).toBe(true);
  expect(has('ActiveModel::Model', 'singleton', 'validates')).toBe(true);
});

test('what Rails does not have is not described', () => {
  expect(describedMethods('Devise::Models', 'instance')).toBeUndefined();
  expect([isRailsName('before_action', 'methods'), isRailsName('before_actoin', 'methods')]).toEqual([true, false]);
});
