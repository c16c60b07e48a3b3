import { posix } from 'node:path';
import { spells } from '../facts/value.ts';
import type { ImplicitLoad, Survey } from './description/autoloader.ts';
import { each, type BlockMeaning, type BlockReader, type Library } from './description/library.ts';
import { MINITEST_SPEC } from './minitest.ts';
import { IN_PLACE } from './ruby/blocks.ts';

export const EXAMPLE_GROUP = 'RSpec::Core::ExampleGroup';
export const OPTION_FILE = '.rspec';
export const DESCRIBED_CLASS = 'described_class';
/** They set or remove a constant for the length of one example. */
export const CONSTANT_STUBS = ['stub_const', 'hide_const'];
/** They define the method that their first argument names. */
export const LET_CALLS: ReadonlySet<string> = new Set(['let', 'let!', 'subject', 'subject!']);

const GROUP: BlockMeaning = { runs: 'now', context: 'example-group', posesAsScope: true };
const SHARED_GROUP: BlockMeaning = { runs: 'later', context: 'unknown', posesAsScope: true };
const EXAMPLE: BlockMeaning = {
  runs: 'later',
  context: 'instance',
  under: [EXAMPLE_GROUP, MINITEST_SPEC],
  posesAsScope: true,
};

export const rspec: Library = {
  supplies: { features: ['rspec'], names: ['RSpec'] },
  blocks: {
    ...each('describe context feature xdescribe fdescribe xcontext fcontext example_group', ofFramework(GROUP)),
    ...each('shared_examples shared_examples_for shared_context', ofFramework(SHARED_GROUP)),
    ...each('it specify example scenario xit fit before after around let let! subject subject!', ofFramework(EXAMPLE)),
    configure: ({ receiver }) => (spells(receiver, 'RSpec') ? IN_PLACE : undefined),
    expect: { runs: 'later', context: 'unchanged', catches: true },
  },
  valueCalls: ['describe', DESCRIBED_CLASS],
  settingCalls: CONSTANT_STUBS,
  implicitLoads: preloadsOf,
};

/** What `--require` in `.rspec` loads ahead of each spec. RSpec has put `spec` and `lib` on the load path by then. */
function preloadsOf(survey: Survey): ImplicitLoad[] {
  return survey.optionFiles.flatMap(({ path, text }) => {
    const folder = posix.dirname(path);
    const flags = text.replace(/^\s*#.*/gm, '').matchAll(/(?:^|\s)(?:--require[\s=]+|-r\s*)["']?([\w./-]+)/g);
    const patterns = [...flags].flatMap(([, feature]) => {
      const bases = feature!.startsWith('.') ? ['.'] : ['spec', 'lib'];
      return bases.map((base) => posix.join(folder, base, `${feature!.replace(/\.rb$/, '')}.rb`));
    });
    const specs = survey.pathsIn(`${folder}/spec`).filter((each) => each.endsWith('_spec.rb'));
    return specs.flatMap((loader) => patterns.map((pattern) => ({ loader, pattern, comesFirst: true as const })));
  });
}

function ofFramework(meaning: BlockMeaning): BlockReader {
  return ({ receiver }) => (!receiver || spells(receiver, 'RSpec') ? meaning : undefined);
}
