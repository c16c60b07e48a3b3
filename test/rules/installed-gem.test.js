import { Sandbox } from '../support/sandbox.js';

const HOME = 'vendor/bundle/ruby/3.3.0';
const GEM = {
  [`${HOME}/specifications/kettle-1.2.0.gemspec`]: '',
  [`${HOME}/gems/kettle-1.2.0/lib/kettle.rb`]: 'require "kettle/element"\n',
  [`${HOME}/gems/kettle-1.2.0/lib/kettle/element.rb`]:
    'module Kettle\n  class Element\n    def limit = 100\n  end\nend\n',
};
const PROJECT = {
  Gemfile: 'gem "kettle"\n',
  'Gemfile.lock': 'GEM\n  specs:\n    kettle (1.2.0)\n\nDEPENDENCIES\n  kettle\n',
  'mild.rb': 'require "kettle"\n\nmodule Mild\n  def limit = 80\nend\n\nKettle::Element.include Mild\n',
};

test("a patch on an installed gem's class is caught, and the gem's method is shown", () => {
  expect(new Sandbox({ ...PROJECT, ...GEM }).json().findings).toMatchObject([
    {
      rule: 'ineffective-include',
      path: 'mild.rb',
      line: 7,
      related: [
        { path: `${HOME}/gems/kettle-1.2.0/lib/kettle/element.rb`, line: 3 },
        { path: 'mild.rb', line: 4 },
      ],
    },
  ]);
});

test('nothing is said when the gem is not installed, or not read', () => {
  expect(new Sandbox(PROJECT).found()).toEqual([]);
  expect(new Sandbox({ ...PROJECT, ...GEM }).found(['--no-gems'])).toEqual([]);
});
