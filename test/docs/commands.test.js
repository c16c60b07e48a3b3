import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, CHECKOUT, Sandbox } from '../support/sandbox.js';

const page = (name) => readFileSync(join(CHECKOUT, `docs/${name}.md`), 'utf8');

test('the page on the command lists the commands and options of the help, and no others', () => {
  const help = new Sandbox().rblint(['--help']).stdout;
  const firstCells = page('usage')
    .match(/^\|[^|]*/gm)
    .join('\n');
  const optionsIn = (text) => new Set(text.match(/--[a-z-]+[a-z]/g));
  expect(optionsIn(firstCells)).toEqual(optionsIn(help));
  expect(new Set(firstCells.match(/(?<=`rblint \[?)[a-z]+/g))).toEqual(new Set(help.match(/(?<=^ {2})[a-z]+/gm)));
});

test('the questions get the answers that their page shows', () => {
  const text = page('questions');
  const project = new Sandbox({ Gemfile: '', 'lib/cart.rb': /^```ruby\n([^]*?)^```/m.exec(text)[1] });
  const examples = [...text.matchAll(/^\$ rblint (.*)\n([^]*?)(?=^\$ |^```)/gm)];
  expect(examples).toHaveLength(4);
  for (const [, words, answer] of examples) {
    expect(project.must('sh', ['-c', `"$0" "$1" ${words}`, process.execPath, BIN])).toBe(answer);
  }
});
