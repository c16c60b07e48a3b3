import { basename } from 'node:path';
import { caseFiles, readCases } from '../../scripts/cases/case-file.js';
import { buildProject } from '../../src/model/index.ts';
import { problemsIn, projectOf } from '../support/fixture.js';
import { describeGraph } from '../support/graph.js';
import { restorerOf } from '../support/restorer.js';

const plain = (problems) =>
  problems.map(({ related = [], ...problem }) => {
    const places = related.map(({ file, at, message }) => [file.path, at.start, at.end, message]);
    return { ...problem, at: [problem.at.start, problem.at.end], places };
  });

/** Adds a method, and moves every offset and the id of every scope after the first method. */
const withLongerBodies = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => {
      const longer = text
        .replace(/^ *def \w+$/gm, '$&; @mark = 1 if @other')
        .replace(/^ +(?=def \w)/m, '$&def added = 1; ')
        .replace(/\n/g, '  \n');
      return [path, path.endsWith('.rb') && !/<<[~-]|__END__|\\\n/.test(text) ? longer : text];
    }),
  );

test.each(caseFiles().map((path) => [basename(path, '.txt'), readCases(path)]))(
  '%s, from a stored model',
  (_, cases) => {
    for (const { name, files, target, missing } of cases) {
      const settings = { targetRuby: target, missingGems: missing?.split(' ') };
      const restore = restorerOf(files, settings);
      const edited = withLongerBodies(files);
      let isRestored = false;
      const build = (input) => {
        const project = restore(input);
        isRestored = project !== undefined;
        return project ?? buildProject(input);
      };
      const restored = plain(problemsIn(edited, { ...settings, build }));
      if (isRestored) expect({ name, restored }).toEqual({ name, restored: plain(problemsIn(edited, settings)) });
      else
        expect(plain(problemsIn(files, { ...settings, build: restore }))).toEqual(plain(problemsIn(files, settings)));
    }
  },
);

/** Each adds to the first class or module of every file, or to the end of the file. */
const ADDITIONS = [
  (text, index) => `${text}\nclass Added${index} < StandardError\n  def initialize = super\nend\n`,
  (text, index) => text.replace(/^class (\w+).*[^d]\n/m, `$&  class Added${index} < $1; attr_reader :added; end\n`),
  (text) => text.replace(/^(?:class|module) [\w:]+(?: < [\w:]+)?\n/m, '$&  include Enumerable\n'),
  (text) => text.replace(/^ +include [\w:]+\n/m, ''),
];

test('a new class, and an `include` that comes or goes, leave the graph of every case as linking anew does', () => {
  const counts = ADDITIONS.map(() => 0);
  for (const { name, files, target, missing } of caseFiles().flatMap(readCases)) {
    const settings = { targetRuby: target, missingGems: missing?.split(' ') };
    const restore = restorerOf(files, settings);
    for (const [kind, add] of ADDITIONS.entries()) {
      const isOwn = (path) => path.endsWith('.rb') && !path.startsWith('gems/');
      const edited = Object.entries(files).map(([path, text], index) => [path, isOwn(path) ? add(text, index) : text]);
      if (edited.every(([path, text]) => text === files[path])) continue;
      const input = projectOf(Object.fromEntries(edited), { ...settings, build: (given) => given });
      const restored = restore(input);
      if (!restored) continue;
      expect([name, ...describeGraph(restored)]).toEqual([name, ...describeGraph(buildProject(input))]);
      counts[kind] += 1;
    }
  }
  expect(Math.min(...counts)).toBeGreaterThan(20);
}, 600_000);

describe('after an edit', () => {
  const CLOCK = 'module Ticking\nend\nclass Clock\n  def now\n    1\n  end\n  def self.included(base)\n  end\nend\n';
  const isRestored = (from, to) => {
    const build = restorerOf({ 'main.rb': CLOCK });
    return projectOf({ 'main.rb': CLOCK.replace(from, to) }, { build }) !== undefined;
  };

  test.each([
    ['a comment', 'module', '# Ticks.\nmodule'],
    ['a body', '1', 'return Time.now if @real\n    super'],
    ['a new method', 'end\n  def self', 'end\n  def later = 2\n  def self'],
    ['a renamed method', 'now', 'present'],
    ['a new class', 'class Clock', 'class Fault < StandardError; end\nclass Clock'],
    ['an `include`', '  def now', '  include Ticking\n  def now'],
    ['parameters', 'now', 'now(zone, precise = false)'],
  ])('the model holds: %s', (_, from, to) => expect(isRestored(from, to)).toBe(true));

  test.each([
    ['a superclass', 'class Clock', 'class Clock < Time'],
    ['a new hook', '  def now', '  def self.inherited(heir) = heir\n  def now'],
    ['a class that hides a core one', '  def now', '  class Time; end\n  def now'],
    ['an `include` of what is not there', '  def now', '  include Chimes\n  def now'],
    ['a require', 'module', 'require "time"\nmodule'],
    ['a definition in a body', '1', 'self.class.attr_reader :zone'],
    ['a hook that hands over', '(base)', '(base)\n    super'],
  ])('the model is void: %s', (_, from, to) => expect(isRestored(from, to)).toBe(false));
});
