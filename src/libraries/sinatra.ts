import { UNKNOWN } from '../facts/value.ts';
import {
  each,
  type BlockMeaning,
  type BlockReader,
  type Effects,
  type Library,
  type Macro,
} from './description/library.ts';
import { writersOf } from './ruby/reflection.ts';

const BASE = 'Sinatra::Base';
const HANDLER: BlockMeaning = { runs: 'later', context: 'instance', under: [BASE] };

export const sinatra: Library = {
  supplies: { features: ['sinatra'], names: ['Sinatra', 'Rack', 'Tilt', 'Mustermann'] },
  bodyMacros: {
    under: BASE,
    macros: {
      helpers: ({ args }, effects) => effects.mixIn('include', args),
      register({ args }, effects) {
        effects.mixIn('extend', args);
        // An extension's `registered` may add helpers and settings.
        effects.mixIn('include', [UNKNOWN]);
      },
      set({ args: [first] }, effects) {
        defineSettings(effects.texts(...(first?.is === 'hash' ? first.entries.map(([key]) => key) : [first])), effects);
      },
      ...each<Macro>('enable disable', ({ args }, effects) => defineSettings(effects.texts(...args), effects)),
    },
  },
  blocks: {
    helpers: inSinatra({ runs: 'now', context: 'class-eval', under: [BASE] }),
    configure: inSinatra({ runs: 'maybe', context: 'unchanged' }),
    ...each('get post put patch delete head options not_found error', inSinatra(HANDLER)),
  },
};

function defineSettings(names: readonly string[], effects: Effects): void {
  effects.defineMethods([...names, ...writersOf(names), ...names.map((name) => `${name}?`)], { side: 'singleton' });
}

function inSinatra(meaning: BlockMeaning): BlockReader {
  return (call, file) => (!call.receiver && file.requires('sinatra') ? meaning : undefined);
}
