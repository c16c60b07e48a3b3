import { basename } from 'node:path';
import { caseFiles, readCases } from '../../scripts/cases/case-file.js';
import { check } from '../support/fixture.js';

describe.each(caseFiles().map((path) => [basename(path, '.txt'), readCases(path)]))('%s', (_name, cases) => {
  test.each(cases.map((example) => [example.name, example]))('%s', (_title, example) => {
    const { rule, ruby, target, missing, option } = example;
    const settings = { targetRuby: target, missingGems: missing?.split(' '), options: option && { [option]: true } };
    const others = check(rule, example, settings).filter((problem) => problem.rule !== rule);
    const alarms = others.filter((problem) => problem.severity === 'error' || problem.rule === 'parse-error');
    if (ruby === 'ok') expect(alarms.map(({ place, message }) => `${place} ${message}`)).toEqual([]);
  });
});
