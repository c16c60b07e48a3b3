import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rules } from '../../rules/index.ts';
import { lint } from '../../src/index.ts';
import { exampleFiles } from '../../src/report/rule-manual.ts';
import { CHECKOUT, Sandbox } from '../support/sandbox.js';

async function findingsIn(example) {
  const { root } = new Sandbox(Object.fromEntries(exampleFiles(example)));
  const { findings, failures } = await lint({ cwd: root, cache: false, gems: false });
  expect(failures).toEqual([]);
  return findings;
}

describe.each(rules)('the page of $id', ({ id, examples }) => {
  test('has a wrong example that the rule reports', async () => {
    expect((await findingsIn(examples.wrong)).map(({ rule }) => rule)).toContain(id);
  });

  test('has a right example that parses, and that neither this rule nor any error rule reports', async () => {
    const findings = await findingsIn(examples.right);
    expect(findings.filter(({ rule, severity }) => [id, 'parse-error'].includes(rule) || severity === 'error')).toEqual(
      [],
    );
  });
});

test('the JSON Schema takes a right config and refuses a wrong one', () => {
  const isValid = new Ajv().compile(JSON.parse(readFileSync(join(CHECKOUT, 'docs/rblint.schema.json'), 'utf8')));
  const overrides = [{ paths: ['spec'], rules: { 'parse-error': { level: 'error' } } }];
  expect(isValid({ exclude: ['db'], 'target-ruby': 3.3, rules: { 'parse-error': 'off' }, overrides })).toBe(true);
  for (const wrong of [{ exlude: [] }, { rules: { nope: 'off' } }, { rules: { 'parse-error': 'loud' } }]) {
    expect(isValid(wrong)).toBe(false);
  }
});
