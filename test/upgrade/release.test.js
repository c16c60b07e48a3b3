// release-0.1.0.txt is a project that rblint 0.1.0 passes. That release wrote its .rblint.yml and both baselines, so
// the file must never be brought up to date.
import { readFileSync } from 'node:fs';
import { readFixture } from '../../scripts/cases/case-file.js';
import { Sandbox } from '../support/sandbox.js';

const { files } = readFixture(readFileSync(new URL('release-0.1.0.txt', import.meta.url), 'utf8'));

describe.each([
  ['the starter config', '.rblint-baseline.json', [], 6],
  ['a config with every key', 'full.json', ['--config', 'full.yml', '--baseline', 'full.json'], 7],
])('%s', (_, baseline, args, count) => {
  test('passes, with its baseline and every comment in use', () => {
    const expected = { findings: [], failures: [], baselined: 9, summary: { files: count } };
    expect(new Sandbox(files).json(args)).toMatchObject(expected);
  });

  test('gives the same baseline again', () => {
    const sandbox = new Sandbox(files);
    expect(sandbox.rblint([...args, '--update-baseline'])).toMatchObject({ status: 0 });
    expect(sandbox.read(baseline)).toBe(files[baseline]);
  });
});
