import fc from 'fast-check';
import { problemsIn } from '../support/fixture.js';
import { projects, SEED } from './projects.js';

const SCRAPS = [
  ...'class module def end do self super include prepend extend alias undef rescue if Object Class.new'.split(' '),
  ...':: . < << = ||= ( ) { } [ ] | , * & " \' # #{ / %w( <<A -> ; \\ \n \r \0 é 😀'.split(' '),
  '\n=begin\n',
  '\n__END__\n',
  '\n<<<<<<< HEAD\n',
];

/** An edit works on words and marks, so that much of what it leaves still parses and reaches the model. */
const edits = fc.record({
  kind: fc.constantFrom('drop', 'insert', 'replace', 'copy', 'cut'),
  at: fc.nat(),
  from: fc.nat(),
  scrap: fc.constantFrom(...SCRAPS),
});

function mangle(text, { kind, at, from, scrap }) {
  const tokens = text.match(/\w+|::|[^]/gu) ?? [''];
  const [index, other] = [at % tokens.length, from % tokens.length];
  if (kind === 'drop') tokens.splice(index, 1);
  if (kind === 'insert') tokens.splice(index, 0, ` ${scrap} `);
  if (kind === 'replace') tokens[index] = tokens[other];
  if (kind === 'copy') tokens.splice(index, 0, ...tokens.slice(other, other + 12));
  if (kind === 'cut') tokens.length = index;
  return tokens.join('');
}

test('however a project is mangled, it is checked, and each finding lies within its file', () => {
  const property = fc.property(projects, fc.array(edits, { minLength: 1, maxLength: 5 }), (original, changes) => {
    const files = { ...original };
    const paths = Object.keys(files);
    for (const edit of changes) {
      const path = paths[edit.from % paths.length];
      files[path] = mangle(files[path], edit);
    }
    const misplaced = problemsIn(files).filter(({ at, path }) => {
      return !(at.start >= 0 && at.start <= at.end && at.end <= files[path].length);
    });
    expect(misplaced.map(({ place, rule }) => `${place} ${rule}`)).toEqual([]);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});
