import { posix } from 'node:path';
import { listOf, placeOf } from '../../src/engine/wording.ts';
import { RUBY_VERSIONS } from '../../src/libraries/core/builtin.ts';
import { projectOf, type ProjectFile, type Site } from '../../src/model/index.ts';
import type { Rule } from '../../src/rule.ts';
import { isFirstUse } from './first-use.ts';
import { featureOf, type Need, type StandardNeed } from './needs.ts';
import { unmetNeedsOf } from './unmet-needs.ts';

export const missingRequire: Rule = {
  id: 'missing-require',
  severity: 'warning',
  summary: 'A program uses a name from a file that it does not load.',
  explanation: `A constant of the standard library or of the project, or a project method that is called at load time, exists only
once its file has loaded. Without a \`require\` the code raises \`NameError\`, or works only while something else happens
to load that file: \`json\` used to load \`ostruct\`, and \`yaml\` used to load \`stringio\`.

A program starts at a gem's main file, an executable, a script or a Rakefile. Each missing \`require\` is reported at
the program's first use of it, and again in each file that is loaded on demand. A use at load time is reported if any
program lacks the name. A use in a method is reported if the gem's main file lacks it, or every program does. A library's
file that requires another library only after the code that needs it is a program too. A file that a gem loads by a
computed name lacks a part of the standard library that no file of that gem requires.

Two kinds of the project's constants are reported although a computed \`require\` could load them:

- in an add-on, a part of its gem that neither it nor the main file leads to. An add-on is a file of \`lib\`, such as
  \`shop/testing\`, that only the gem's test helper requires;
- a plugin that registers itself under a name, and that no file requires.

In a Rails application with its gems, the rule also reports the constant of a gem that the Gemfile marks \`require: false\`,
where an eagerly loaded file names it and only tests or tasks require the gem.

Silent:

- on an autoloaded or guarded name, on \`Bundler\` in a script, in tests, and in a file that no known entry point loads;
- where a library that the program requires loads the name in every target Ruby. A gem that is not installed is assumed
  to load nothing but itself;
- under a framework (Rails, Sinatra, Hanami, Padrino, \`Bundler.require\`), unless its gems are installed and no file
  that was read requires that part of the standard library, or the name's file lies in \`lib\` and nothing leads to it;
- where a file on the way requires it in a method or under a condition;
- on a project's name, where a computed \`require\` may load its file, or where a method uses it and the program can
  load it at all.`,
  examples: {
    wrong: `def capture = StringIO.new

puts capture.string
`,
    right: `require "stringio"

def capture = StringIO.new

puts capture.string
`,
  },
  *check({ file }) {
    for (const { need, entry } of unmetNeedsOf(file).filter(isFirstUse)) {
      const start =
        entry === file ? [] : [{ file: entry, at: { start: 0, end: 0 }, message: 'the program starts here' }];
      const feature = featureOf(need);
      const ownFile = feature ? undefined : homeOf(need);
      const error = need.is === 'method' ? 'NoMethodError' : 'NameError';
      const where = need.is === 'standard' ? versionsOf(need) : '';
      const line = feature ? `require "${feature}"` : requireOf(ownFile!, file);
      yield {
        at: need.use.at,
        message: `\`${need.name}\` raises ${error}${where} unless something else happens to load it. Add \`${line}\`.`,
        related: [...placeOf(ownFile, `${need.name} is defined here`), ...start],
      };
    }
  },
};

/** Of the files that open a namespace, the one that is named after it. */
function homeOf({ name, definitions }: Need): Site {
  const letters = name.replace(/.*:|_/g, '').toLowerCase();
  const shared = definitions.filter(({ scope }) => scope.file.role === 'library');
  return shared.find(({ scope }) => scope.file.basenameLetters === letters) ?? shared[0] ?? definitions[0]!;
}

function requireOf({ scope }: Site, from: ProjectFile): string {
  const { path, unit } = scope.table.runBy;
  const [lib, stem] = [`${unit?.folder}/lib/`, path.replace(/\.rb$/, '')];
  if (path.startsWith(lib)) return `require "${stem.slice(lib.length)}"`;
  return `require_relative "${posix.relative(posix.dirname(from.path), stem)}"`;
}

function versionsOf({ use, versions }: StandardNeed): string {
  if (versions === projectOf(use.scope.file).dependencies.targetVersions) return '';
  return ` on Ruby ${listOf(RUBY_VERSIONS.filter((_, bit) => versions & (1 << bit)))}`;
}
