// A case with a `withheld:` header must give that reason; the others must be fixed. `npm run check:fixes` runs them in
// Ruby.
import { join } from 'node:path';
import { CASE_FOLDER, readCases } from '../../scripts/cases/case-file.js';
import { problemsIn } from '../support/fixture.js';

const cases = readCases(join(CASE_FOLDER, 'compact-nesting.fix.txt'));

test.each(cases.map((example) => [example.name, example]))('%s', (_name, { files, marks, missing, withheld }) => {
  const problems = problemsIn(files, { missingGems: missing?.split(' ') });
  const fixes = problems.filter(({ rule }) => rule === 'compact-nesting').map(({ fix }) => fix);
  const expected = withheld ? { withheld: expect.stringContaining(withheld) } : { safety: 'safe' };
  expect(fixes).toMatchObject(marks.map(() => expected));
});
