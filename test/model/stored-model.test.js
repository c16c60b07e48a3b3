import { basename } from 'node:path';
import { caseFiles, readCases } from '../../scripts/cases/case-file.js';
import { buildProject, restoreProject } from '../../src/model/index.ts';
import { problemsIn, projectOf } from '../support/fixture.js';

const plain = (problems) =>
  problems.map(({ related = [], ...problem }) => {
    const places = related.map(({ file, at, message }) => [file.path, at.start, at.end, message]);
    return { ...problem, at: [problem.at.start, problem.at.end], places };
  });

/** Links `before`, writes its model out, and gives what builds a project by reading that back. */
function restorerOf(before, settings) {
  let bytes, linkedGems, sources;
  const build = (input) => {
    sources = input.files;
    const written = (write) => new Uint8Array(Buffer.concat(write()));
    return buildProject(input, {
      linkedGems,
      keepModel: (write) => (bytes = written(write)),
      keepGems: (write) => (linkedGems = written(write)),
    });
  };
  projectOf(before, { ...settings, build });
  // The project's files are stored on top of gems that were read back.
  if (linkedGems) projectOf(before, { ...settings, build });
  return (input) => {
    const isEdited = ({ outline }, index) => JSON.stringify(outline) !== JSON.stringify(input.files[index].outline);
    return restoreProject(bytes, input, new Map(sources.filter(isEdited).map(({ path, outline }) => [path, outline])));
  };
}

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
    ['parameters', 'now', 'now(zone, precise = false)'],
  ])('the model holds: %s', (_, from, to) => expect(isRestored(from, to)).toBe(true));

  test.each([
    ['a superclass', 'class Clock', 'class Clock < Time'],
    ['a new hook', '  def now', '  def self.inherited(heir) = heir\n  def now'],
    ['a require', 'module', 'require "time"\nmodule'],
    ['a definition in a body', '1', 'self.class.attr_reader :zone'],
    ['a hook that hands over', '(base)', '(base)\n    super'],
  ])('the model is void: %s', (_, from, to) => expect(isRestored(from, to)).toBe(false));
});
