// Only the files that a change may break are checked, so that choice must hold nearly all that it does break.
import { ChangedNames } from '../../src/engine/changes/changed-names.ts';
import { declarationsOf } from '../../src/engine/changes/declarations.ts';
import { dependentFiles } from '../../src/engine/changes/dependent-files.ts';
import { problemsIn, projectOf } from '../support/fixture.js';
import { caseProjects, SEED } from './projects.js';

/** One case in so many is tried. `STRIDE=1` tries all. */
const STRIDE = Number(process.env.STRIDE ?? 8);

const EMPTY = { scopes: [], statements: [] };

const isOwnRuby = (path) => !/^(?:gems|unread)\/|\.rspec$|\.erb$/.test(path);

function versionOf(files) {
  const errors = problemsIn(files).filter(({ severity }) => severity === 'error');
  return { files, errors };
}

/** The project without a file, and without each line that is a whole statement. */
function* reductionsOf(files) {
  for (const [path, text] of Object.entries(files).filter(([path]) => isOwnRuby(path))) {
    yield [path, Object.fromEntries(Object.entries(files).filter(([other]) => other !== path))];
    const lines = text.split('\n');
    for (const [index, line] of lines.entries()) {
      const isWhole = /^\s*(?!end|else|class|module|if|def [^=]*$|.* do\b)[A-Za-z]/.test(line);
      if (isWhole) yield [path, { ...files, [path]: lines.toSpliced(index, 1).join('\n') }];
    }
  }
}

/** The errors that the change of a file causes elsewhere, and whether each is in a file that would be checked. */
function causedBy(path, before, after) {
  const caused = after.errors.filter((it) => it.path !== path && !before.errors.some((old) => old.place === it.place));
  if (caused.length === 0) return [];
  const [formerIn, presentIn] = [before, after].map(({ files }) => {
    const { codebase } = projectOf(files);
    return (name) =>
      name in files ? declarationsOf(codebase.fileAt(`/project/${name}`)?.outline ?? EMPTY) : undefined;
  });
  const paths = Object.keys(after.files);
  const rooted = (name) => `/${name}`;
  const names = new ChangedNames(paths.map(rooted));
  names.addEdit(rooted(path), formerIn(path), presentIn(path));
  const texts = {
    paths: paths.map(rooted),
    textOf: (name) => after.files[name.slice(1)],
    declarationsOf: (name) => presentIn(name.slice(1)),
  };
  const checked = dependentFiles(names, texts);
  const edit = [before, after].map(({ files }) => files[path]);
  return caused.map(({ place, message, ...it }) => ({
    isChecked: checked.has(rooted(it.path)),
    place,
    message,
    path,
    edit,
  }));
}

test('nine in ten errors that a change causes are in a file that depends on it', () => {
  const projects = caseProjects.filter((files) => Object.keys(files).filter(isOwnRuby).length > 1);
  const caused = projects
    .filter((_, index) => (index + SEED) % STRIDE === 0)
    .flatMap((files) => {
      const whole = versionOf(files);
      return [...reductionsOf(files)].flatMap(([path, rest]) => {
        const reduced = versionOf(rest);
        return [...causedBy(path, whole, reduced), ...causedBy(path, reduced, whole)];
      });
    });
  expect(caused.length).toBeGreaterThan(20);
  const missed = caused.filter(({ isChecked }) => !isChecked);
  expect(missed.length > caused.length / 10 ? missed : []).toEqual([]);
});
