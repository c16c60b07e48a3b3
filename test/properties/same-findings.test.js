import fc from 'fast-check';
import { problemsIn } from '../support/fixture.js';
import { caseProjects, projects, randomProjects, SEED } from './projects.js';

const findingsIn = (files) => problemsIn(files).map(({ place, rule, message }) => `${place} ${rule}: ${message}`);

const withLineEnds = (files, lineEnd) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/\n/g, lineEnd)]));

test('findings do not depend on the order in which files are read', () => {
  const severalFiles = fc.constantFrom(...caseProjects.filter((files) => Object.keys(files).length > 1));
  const orders = fc.oneof(severalFiles, randomProjects).chain((files) => {
    const entries = Object.entries(files);
    return fc.tuple(fc.constant(files), fc.shuffledSubarray(entries, { minLength: entries.length }));
  });
  const property = fc.property(orders, ([files, shuffled]) => {
    expect(findingsIn(Object.fromEntries(shuffled))).toEqual(findingsIn(files));
  });
  fc.assert(property, { seed: SEED, numRuns: 60 });
});

test('findings are the same with LF, CRLF and a mix of both', () => {
  const property = fc.property(projects, fc.infiniteStream(fc.constantFrom('\n', '\r\n')), (files, lineEnds) => {
    const expected = findingsIn(files);
    expect(findingsIn(withLineEnds(files, '\r\n'))).toEqual(expected);
    expect(findingsIn(withLineEnds(files, () => lineEnds.next().value))).toEqual(expected);
  });
  fc.assert(property, { seed: SEED, numRuns: 60 });
});
