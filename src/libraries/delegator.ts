import { UNKNOWN_TEXT } from '../facts/text.ts';
import type { Library } from './library.ts';

export const delegator: Library = {
  factories: [
    {
      receiver: undefined,
      method: 'DelegateClass',
      kind: 'class',
      superclass: 'Delegator',
      shape: (_call, effects) => effects.defineMethods([UNKNOWN_TEXT]),
    },
  ],
  blocks: { DelegateClass: { runs: 'now', context: 'new-module', posesAsScope: true } },
};
