import { GLOB_NAME, isComputed } from '../facts/name-pattern.ts';
import { builtins } from './core/builtin-table.ts';
import { each, type BlockMeaning, type BlockReader, type Library, type Surroundings } from './description/library.ts';

export const RAKE_FILE = /(?:\/[Rr]akefile(?:\.rb)?|\/Capfile|\.rake|\.cap)$/;

let taskLibMethods: string[] | undefined;

/** Rake calls its blocks as they are, so `self` and the definee stay those of the file. */
export const rake: Library = {
  supplies: { features: ['rake'], names: ['Rake', 'FileList', 'RakeFileUtils'] },
  modules: {
    // `require "rake"` does not load it, so the tables lack it.
    'Rake::TaskLib': {
      get methods() {
        return (taskLibMethods ??= ['Rake::Cloneable', 'Rake::DSL'].flatMap(methodsGivenBy));
      },
    },
  },
  blocks: {
    namespace: inRake({ runs: 'now', context: 'unchanged', posesAsScope: true }),
    ...each('task multitask file rule', inRake({ runs: 'later', context: 'unchanged', posesAsScope: true })),
  },
  loaders: {
    // JRuby and several DSLs have an `import` too. Rake's takes the names of files.
    import: ({ receiver, args }, place) =>
      receiver ? undefined : { features: args.flatMap(place.texts).filter(mayNameFile), isQueued: true },
  },
  implicitLoads: (survey) =>
    survey
      .pathsIn(survey.root)
      .filter((path) => path.endsWith('/Rakefile'))
      .map((loader) => ({ loader, pattern: loader.replace(/Rakefile$/, `rakelib/${GLOB_NAME}.rake`) })),
};

function methodsGivenBy(module: string): string[] {
  const { methods, includes } = builtins.module(module)!.instance;
  return [
    ...methods.keys(),
    ...includes.flatMap(({ name }) => [...(builtins.module(name)?.instance.methods.keys() ?? [])]),
  ];
}

function mayNameFile(text: string): boolean {
  return RAKE_FILE.test(`/${text}`) || text.endsWith('.rb') || isComputed(text);
}

function inRake(meaning: BlockMeaning): BlockReader {
  return (call, file) => (!call.receiver && holdsTasks(file) ? meaning : undefined);
}

/** Other libraries have a `rule` or a `namespace` too, so it is not enough that the project uses Rake somewhere. */
function holdsTasks(file: Surroundings): boolean {
  return (
    RAKE_FILE.test(file.path) ||
    file.requiresItself('rake') ||
    (/[/_]tasks?(?:\/[^/]+)?\.rb$/.test(file.path) && file.requires('rake'))
  );
}
