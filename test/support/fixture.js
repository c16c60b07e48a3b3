// Builds the model of a project that is written inline, and runs rules on it, all in memory.
import { basename } from 'node:path';
import { OPTION_FILE } from '../../src/libraries/rspec.ts';
import { rules } from '../../rules/index.ts';
import { readFixture } from '../../scripts/cases/case-file.js';
import { hashOfName } from '../../src/facts/name-hash.ts';
import { buildProject } from '../../src/model/index.ts';
import { isView } from '../../src/libraries/views.ts';
import { rubyOfErb } from '../../src/syntax/erb.ts';
import { extractFacts } from '../../src/syntax/extract-facts.ts';
import { loadParser } from '../../src/syntax/parser.ts';
import { holdsHash, nameTableOf } from '../../src/workspace/extraction/name-table.ts';
import { toRows } from '../../src/workspace/extraction/uses-rows.ts';

const ROOT = '/project';
const IN_GEM = /^gems\/([^/]+)-\d[^/]*\//;
const isOptionFile = (path) => basename(path) === OPTION_FILE;
const parser = await loadParser();

/**
 * `files` maps paths to texts. Those under `gems/NAME-VERSION/lib` are an installed gem's, and only Ruby sees those
 * under `unread/`. `missingGems` are locked and not installed, and `compiledGems` have compiled code.
 */
export function projectOf(files, { targetRuby, missingGems = [], compiledGems = [], build = buildProject } = {}) {
  const optionFiles = Object.entries(files).flatMap(([path, text]) =>
    isOptionFile(path) ? { path: `${ROOT}/${path}`, text } : [],
  );
  const read = Object.entries(files).filter(([path]) => !isOptionFile(path) && !path.startsWith('unread/'));
  const sources = read.map(([path, text]) => {
    const { outline, uses } = JSON.parse(
      JSON.stringify(extractFacts(parser, isView({ path }) ? rubyOfErb(text) : text)),
    );
    // The real filter, so that a rule which asks it for the wrong names fails here too.
    const table = nameTableOf([toRows(uses), outline.rootNames]);
    const mayUse = (names) => names.some((name) => holdsHash(table, hashOfName(name)));
    return { path: `${ROOT}/${path}`, gem: IN_GEM.exec(path)?.[1], outline, uses: () => uses, mayUse };
  });
  const installed = [...new Set(Object.keys(files).flatMap((path) => IN_GEM.exec(path)?.[0] ?? []))];
  const gems = [
    ...installed
      .map((folder) => IN_GEM.exec(folder)[1])
      .map((name) => ({ name, version: '7.1.0', status: compiledGems.includes(name) ? 'native' : 'indexed' })),
    ...missingGems.map((name) => ({ name, version: '7.1.0', status: 'missing' })),
  ];
  const loadPaths = installed.map((folder) => `${ROOT}/${folder}lib`);
  return build({ root: ROOT, files: sources, loadPaths, targetRuby, gems, optionFiles, unreadPaths: [] });
}

/** The model of a fixture: one text, in which a line `--- path` starts each file. */
export function modelOf(fixture, settings) {
  return projectOf(readFixture(fixture).files, settings);
}

/** What every rule reports, each problem with its `rule`, `severity` and `place`. */
export function problemsIn(files, { options = {}, ...settings } = {}) {
  const project = projectOf(files, settings);
  return project.codebase.files
    .filter(({ gem }) => gem === undefined)
    .flatMap((file) => {
      const path = file.path.slice(ROOT.length + 1);
      const text = files[path];
      return rules
        .filter((rule) => rule.checksViews || !isView(file))
        .flatMap((rule) =>
          [...rule.check({ file, project, options, text: () => text })].map((problem) => {
            const line = text.slice(0, problem.at.start).split('\n').length;
            return { ...problem, rule: rule.id, severity: rule.severity, path, place: `${path}:${line}` };
          }),
        );
    });
}

/**
 * The rule must report on the lines marked `# <- finding`, and on no other. `# <- finding: text` checks the message.
 */
export function check(rule, fixture, settings) {
  const { files, marks } = typeof fixture === 'string' ? readFixture(fixture) : fixture;
  const all = problemsIn(files, settings);
  const own = all.filter((problem) => problem.rule === rule);
  expect([...new Set(own.map(({ place }) => place))].sort()).toEqual(marks.map(({ place }) => place).sort());
  for (const { place, says } of marks.filter((mark) => mark.says)) {
    expect(
      own
        .filter((problem) => problem.place === place)
        .map(({ message }) => message)
        .join('\n'),
    ).toContain(says);
  }
  return all;
}
