import type { Library, Macro } from './description/library.ts';

const REFLECTION = [
  'instance_methods',
  'public_instance_methods',
  'protected_instance_methods',
  'instance_method',
  'public_instance_method',
];

const forwardEverything: Macro = ({ args: [target] }, effects) => {
  effects.forwardTo(target);
  effects.defineMethods(['__getobj__', '__setobj__']);
  effects.defineMethods(REFLECTION, { side: 'singleton' });
};

export const delegator: Library = {
  factories: [
    {
      receiver: undefined,
      method: 'DelegateClass',
      kind: 'class',
      superclass: 'Delegator',
      shape: forwardEverything,
    },
  ],
  blocks: { DelegateClass: { runs: 'now', context: 'new-module', posesAsScope: true } },
};
