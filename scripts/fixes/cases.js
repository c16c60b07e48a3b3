// The quick part, which needs no download: fixes the rule's cases and runs them under Ruby before and after.
// It also shows that the comparisons of corpus.js notice a careless fix.
import { basename } from 'node:path';
import { caseFiles, readCases } from '../cases/case-file.js';
import { differences, Trial } from './trial.js';

const SHOP = 'LIMIT = 1\nmodule Shop; LIMIT = 2; class Base; end; end\nclass Base; end\n';
const CARELESS_FIXES = [
  ['meaning', 'class Shop::Cart\n def a = LIMIT\nend', 'module Shop\nclass Cart\n def a = LIMIT\nend\nend'],
  ['meaning', 'class Shop::Cart < Base; end', 'module Shop; class Cart < Base; end; end'],
  ['meaning', 'module Jobs; class Shop::Cart; end; end', 'module Jobs; module Shop; class Cart; end; end; end'],
  ['syntax', 'class Shop::Cart\n A = "a\n"\nend', 'module Shop\n class Cart\n  A = "a\n "\n end\nend'],
  ['syntax', 'class Shop::Cart\n A = <<-A\na\n A\nend', 'module Shop\n class Cart\n  A = <<-A\n a\n  A\n end\nend'],
];

function isNoticed([aspect, ...versions]) {
  return Trial.of({}, (trial) => {
    const [before, after] = versions.map((text) => {
      trial.write({ 'lib/shop.rb': `${SHOP}${text}\n` });
      return aspect === 'syntax' ? trial.syntax(['lib/shop.rb']) : trial.meaning('shop').meaning;
    });
    return differences(before, after).length > 0;
  });
}

function changesIn({ files, run }) {
  return Trial.of(files, (trial) => {
    const observe = () => {
      const { status, stdout } = trial.run('ruby', ['-W0', '-Ilib', run]);
      return { status, stdout, ...trial.syntax(Object.keys(files)) };
    };
    const before = observe();
    const { fixed } = trial.rblint('--fix');
    return { fixed, changes: fixed > 0 ? differences(before, observe()) : [] };
  });
}

const cases = caseFiles()
  .filter((path) => basename(path).startsWith('compact-nesting.'))
  .flatMap(readCases)
  .filter(({ ruby, marks, withheld }) => !ruby.startsWith('not run') && marks.length > 0 && !withheld);
const results = cases.map((example) => ({ name: example.name, ...changesIn(example) }));
const faults = [
  ...CARELESS_FIXES.filter((fix) => !isNoticed(fix)).map(([, , text]) => `not noticed: ${JSON.stringify(text)}`),
  ...results.flatMap(({ name, changes }) => changes.map((change) => `${name}: ${change}`)),
];
const fixed = results.reduce((sum, result) => sum + result.fixed, 0);
for (const fault of faults) console.log(fault);
console.log(`Fixed ${fixed} definitions in ${cases.length} cases, with ${faults.length} faults.`);
process.exitCode = faults.length === 0 && fixed > 0 ? 0 : 1;
