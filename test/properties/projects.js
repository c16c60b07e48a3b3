// The projects that the properties are checked on: every rule case, and random programs spread over files.
import fc from 'fast-check';
import { programs } from '../../scripts/accuracy/generated/programs.js';
import { caseFiles, readCases } from '../../scripts/cases/case-file.js';

export const SEED = Number(process.env.SEED ?? 1);

export const caseProjects = caseFiles().flatMap((path) => readCases(path).map(({ files }) => files));

const PATHS = ['lib/a.rb', 'lib/b.rb', 'lib/a/c.rb', 'test/a_test.rb', 'main.rb'];
const requires = fc.subarray(['require "a"', 'require "b"', 'require "a/c"']);
const randomFile = fc.tuple(requires, programs).map(([head, lines]) => {
  return [...head, ...lines.map((line) => line.replaceAll('; ', '\n')), ''].join('\n');
});

export const randomProjects = fc.dictionary(fc.constantFrom(...PATHS), randomFile, { minKeys: 2 });

export const projects = fc.oneof(fc.constantFrom(...caseProjects), randomProjects);
