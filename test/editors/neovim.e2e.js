import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLOCK, PATCH } from '../support/clock-project.js';
import { BIN, CHECKOUT, Sandbox } from '../support/sandbox.js';

const MANUAL = readFileSync(join(CHECKOUT, 'docs/editors.md'), 'utf8');
const [SINCE_0_11, BEFORE_0_11] = [...MANUAL.matchAll(/^```lua\n([^]*?)^```/gm)].map(([, code]) => code);

test('Neovim, set up as the manual says, shows findings, follows edits, fixes, hovers and jumps', () => {
  const patch = `${PATCH.replace('Clock.include', "_ = '😀'; Clock.include")}Clock.new.now\n`.replaceAll('\n', '\r\n');
  const project = new Sandbox({ ...CLOCK, 'lib/patch.rb': patch });
  const inHome = (path) => join(project.home, path);
  const [, major, minor] = /v(\d+)\.(\d+)/.exec(project.must('nvim', ['--version'])).map(Number);
  for (const folder of ['bin', 'config/nvim']) mkdirSync(inHome(folder), { recursive: true });
  writeFileSync(inHome('config/nvim/init.lua'), major > 0 || minor >= 11 ? SINCE_0_11 : BEFORE_0_11);
  symlinkSync(BIN, inHome('bin/rblint'));
  const env = {
    PATH: inHome('bin') + delimiter + process.env.PATH,
    XDG_CONFIG_HOME: inHome('config'),
    XDG_DATA_HOME: inHome('data'),
    XDG_STATE_HOME: inHome('state'),
    SESSION: join(CHECKOUT, 'test/editors/neovim.lua'),
  };
  const [finding] = project.json().findings;

  const output = project.must('nvim', ['--headless', '-n', '-c', 'lua dofile(vim.env.SESSION)'], {
    env,
    timeout: 120_000,
  });

  const error = { code: 'ineffective-include', marked: 'Clock.include Frozen', message: finding.message };
  expect(JSON.parse(output)).toEqual({
    opened: [error],
    hover: expect.stringMatching(/Clock#now +answers +lib\/clock\.rb:2\nFrozen#now +hidden/),
    definition: 'lib/clock.rb:2',
    after_edit_elsewhere: [],
    after_typing_elsewhere: [error],
    fixed: "_ = '😀'; Clock.prepend Frozen",
    typed: [expect.objectContaining({ code: 'compact-nesting', marked: 'class Clock::Hand' })],
  });
  expect(project.read('lib/patch.rb')).toMatch(/\r\n# rblint:disable-next-line compact-nesting\r\nclass Clock::Hand/);
  expect(project.found()).toEqual([]);
});
