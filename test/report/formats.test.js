import { stripVTControlCharacters } from 'node:util';
import { formatters } from '../../src/report/format.ts';
import { githubSummary, SUMMARY_LIMIT } from '../../src/report/github-summary.ts';
import { obeyedCommands } from '../support/actions-runner.js';
import { Sandbox } from '../support/sandbox.js';
import { noBar, noFoo, replacingRule, toyReport, toyRule } from '../support/toy-rules.js';

const explained = toyRule('explained', /Clock\.include Frozen/g, {
  severity: 'error',
  more: (_, { project, file }) => ({
    message: 'Frozen#now never runs.',
    notes: ['lookup order: Clock → Frozen'],
    related: [
      {
        file: project.codebase.fileAt(file.path.replace('boot', 'clock')),
        at: { start: 14, end: 21 },
        message: 'here',
      },
    ],
    fix: { withheld: 'it is not safe' },
  }),
});
/** Quotes the source in each part of a finding. */
const quoting = toyRule('quoting', /<[^>]*>/g, { more: ([text]) => ({ notes: [text.slice(1, -1)] }) });
const rules = [explained, replacingRule('no-old', /old/g, 'fresh'), noFoo, noBar, quoting];

const FILES = {
  'lib/a b.rb': 'x = old\n',
  'lib/boot.rb': '\nClock.include Frozen\n',
  'lib/clock.rb': 'class Clock\n  def now = 1\nend\n',
};

/** Formats as if run in `lib`. */
async function formatted(format, files = FILES, context = {}) {
  const sandbox = new Sandbox(files);
  const place = { cwd: sandbox.path('lib'), repositoryRoot: sandbox.root };
  const defaults = { ...place, rules, version: '1.2.3', colour: false, statistics: false };
  return formatters[format](await toyReport(sandbox, { rules }), { ...defaults, ...context });
}

describe('text', () => {
  test('shows the code, the notes, the related places, the fix and a summary', async () => {
    expect(await formatted('text')).toBe(`a b.rb:1:5: warning[no-old]: Found old.
  1 | x = old
    |     ^^^
  fix (--fix): Replace it.

boot.rb:2:1: error[explained]: Frozen#now never runs.
  2 | Clock.include Frozen
    | ^^^^^^^^^^^^^^^^^^^^
  lookup order: Clock → Frozen
  clock.rb:2:3: here
  no fix: it is not safe

Checked 3 files: 1 error, 1 warning. 1 fixable with --fix.
`);
  });

  test('colour adds nothing but colour', async () => {
    const coloured = await formatted('text', FILES, { colour: true });
    expect(coloured).toContain('\x1b[31m');
    expect(stripVTControlCharacters(coloured)).toBe(await formatted('text'));
  });

  test('the marks stand under the code after tabs and wide characters', async () => {
    const text = await formatted('text', { 'lib/a.rb': '\t"日本😀e\u0301"; foo\r\n' });
    expect(text).toContain(`  1 |   "日本😀e\u0301"; foo\n    | ${' '.repeat(13)}^^^\n`);
  });

  test('a very long line is cut around the finding', async () => {
    const text = await formatted('text', { 'lib/a.rb': `"${'x'.repeat(9000)}"; foo "${'y'.repeat(9000)}"\n` });
    expect(text).toMatch(/^ {2}1 \| …x{97}"; foo "y{98}…$/m);
  });

  test('statistics count by rule, the most frequent first', async () => {
    expect(await formatted('text', { 'lib/a.rb': 'bar; old; old\n' }, { statistics: true })).toMatch(
      /^2 {2}no-old \(2 fixable\)\n1 {2}no-bar\n\nChecked/,
    );
  });
});

test('concise is a line a finding', async () => {
  expect(await formatted('concise')).toBe(`a b.rb:1:5: warning[no-old]: Found old. [fixable]
boot.rb:2:1: error[explained]: Frozen#now never runs.
`);
});

test('json holds the documented fields and no others', async () => {
  const old = { line: 1, column: 5, endLine: 1, endColumn: 8 };
  expect(JSON.parse(await formatted('json'))).toEqual({
    version: 1,
    findings: [
      {
        ...{ rule: 'no-old', severity: 'warning', message: 'Found old.', path: 'a b.rb', ...old },
        ...{ notes: [], related: [] },
        fix: { safety: 'safe', description: 'Replace it.', edits: [{ ...old, text: 'fresh' }] },
      },
      {
        ...{ rule: 'explained', severity: 'error', message: 'Frozen#now never runs.', path: 'boot.rb' },
        ...{ line: 2, column: 1, endLine: 2, endColumn: 21, notes: ['lookup order: Clock → Frozen'] },
        related: [{ path: 'clock.rb', line: 2, column: 3, endLine: 2, endColumn: 10, message: 'here' }],
        fixWithheld: 'it is not safe',
      },
    ],
    failures: [],
    notices: [],
    summary: { files: 3, errors: 1, warnings: 1 },
    baselined: 0,
    fixed: 0,
  });
});

describe('github', () => {
  test('annotates errors first, by paths from the repository’s root, and keeps the text in the log', async () => {
    const log = await formatted('github');
    expect(obeyedCommands(log)).toEqual([
      {
        ...{ name: 'error', file: 'lib/boot.rb', line: '2', endLine: '2', col: '1', endColumn: '21' },
        title: 'rblint explained',
        message: 'Frozen#now never runs.\nlookup order: Clock → Frozen\nlib/clock.rb:2:3: here',
      },
      expect.objectContaining({ name: 'warning', file: 'lib/a b.rb' }),
    ]);
    expect(log).toContain(await formatted('text'));
  });

  test('escapes messages and properties, and drops the columns of a range of several lines', async () => {
    const [annotation] = obeyedCommands(await formatted('github', { 'lib/a,b::c%0A.rb': '"<50%0A\r\nx>"\n' }));
    expect(annotation).toEqual({
      ...{ name: 'warning', file: 'lib/a,b::c%0A.rb', line: '1', endLine: '2', title: 'rblint quoting' },
      message: 'Found <50%0A\r\nx>.\n50%0A\r\nx',
    });
  });

  test('neither source nor a file’s name becomes a command', async () => {
    const log = await formatted('github', {
      'lib/::notice::a.rb': '"< ::notice::b>" # ##[notice]c\r::notice::d\n',
      'lib/x\n::notice::##[notice]e.rb': 'foo\n',
    });
    expect(obeyedCommands(log).map(({ name }) => name)).toEqual(['warning', 'warning']);
  });

  test('the summary lists every finding as plain text', async () => {
    const sandbox = new Sandbox({ 'a_b.rb': '"<img|[a](b) @me `x`>"\nbar\n' });
    expect(githubSummary(await toyReport(sandbox, { rules }), sandbox.root, SUMMARY_LIMIT).split('\n')).toEqual([
      ...['', '## rblint', '', 'Checked 1 file: 1 error, 1 warning.', ''],
      '| Level | Rule | Location | Message |',
      '| --- | --- | --- | --- |',
      '| error | no-bar | a\\_b.rb:2:1 | Found bar. |',
      '| warning | quoting | a\\_b.rb:1:2 | Found &lt;img\\|\\[a\\](b) \\@me \\`x\\`&gt;. |',
      '',
    ]);
  });

  test('the summary stays within GitHub’s limit, and says how much was cut', async () => {
    const sandbox = new Sandbox({ 'a.rb': `"<${'é'.repeat(500)}>"\n`.repeat(1200) });
    const summary = githubSummary(await toyReport(sandbox, { rules }), sandbox.root, SUMMARY_LIMIT);
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
    expect(summary).toContain(`${1200 - summary.match(/^\| warning/gm).length} more findings`);
  });
});

test('sarif has what GitHub code scanning needs, with related places and fixes', async () => {
  const { version, runs } = JSON.parse(await formatted('sarif'));
  const [{ tool, results }] = runs;
  expect(version).toBe('2.1.0');
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: 'no-old',
    shortDescription: { text: 'Finds no-old.' },
    fullDescription: { text: 'Why no-old matters.' },
    help: { text: expect.stringContaining('Why no-old matters.'), markdown: expect.stringContaining('## Wrong') },
  });
  const artifactLocation = { uri: 'lib/a%20b.rb' };
  const region = { startLine: 1, startColumn: 5, endLine: 1, endColumn: 8 };
  const replacements = [{ deletedRegion: region, insertedContent: { text: 'fresh' } }];
  expect(results).toMatchObject([
    {
      level: 'warning',
      locations: [{ physicalLocation: { artifactLocation, region } }],
      fixes: [{ artifactChanges: [{ artifactLocation, replacements }] }],
    },
    { level: 'error', relatedLocations: [{ physicalLocation: { artifactLocation: { uri: 'lib/clock.rb' } } }] },
  ]);
});

test('a sarif message links to its related places', async () => {
  const { results } = JSON.parse(await formatted('sarif')).runs[0];
  const [{ id, message }] = results[1].relatedLocations;
  expect(results[1].message.text.split('\n').at(-1)).toBe(`[${message.text}](${id})`);
});

test('gitlab is a Code Quality report', async () => {
  expect(JSON.parse(await formatted('gitlab'))[1]).toEqual({
    description: 'Frozen#now never runs.',
    check_name: 'explained',
    fingerprint: expect.stringMatching(/^[0-9a-f]{32}$/),
    severity: 'major',
    location: { path: 'lib/boot.rb', lines: { begin: 2, end: 2 } },
  });
});

test.each([
  ['gitlab', (report) => report.map(({ fingerprint }) => fingerprint)],
  ['sarif', (report) => report.runs[0].results.map(({ partialFingerprints }) => partialFingerprints['rblint/v1'])],
])('%s fingerprints are distinct, and survive moved lines and another checkout', async (format, read) => {
  const fingerprints = async (source) => read(JSON.parse(await formatted(format, { 'lib/a.rb': source })));
  const before = await fingerprints('foo\nfoo\nbar\n');
  expect(new Set(before).size).toBe(3);
  expect(await fingerprints('# Hello.\n\nfoo\n\nfoo\n  bar\n')).toEqual(before);
});

test.each(Object.keys(formatters))('%s lets no control character through', async (format) => {
  const text = await formatted(format, { 'lib/\x1b[2Ja.rb': '"<\x1b]0;x\x07\x9b\u202e\b\r>"\n' });
  expect(text).toContain('quoting');
  expect(text).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
});
